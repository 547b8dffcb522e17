package dev.soaptrace.internal.jaxws.metro;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.WritableByteChannel;

import com.sun.xml.ws.api.message.Packet;
import com.sun.xml.ws.api.pipe.ClientTubeAssemblerContext;
import com.sun.xml.ws.api.pipe.Codec;
import com.sun.xml.ws.api.pipe.ContentType;
import com.sun.xml.ws.api.pipe.TransportTubeFactory;
import com.sun.xml.ws.api.pipe.Tube;
import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.recording.ByteSink;
import dev.soaptrace.internal.recording.CopyingOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes no transport, but gives the one that Metro makes next a codec that copies the
 * bytes.
 */
public final class CodecHook extends TransportTubeFactory {

	public CodecHook() {
	}

	@Override
	public @Nullable Tube doCreate(ClientTubeAssemblerContext context) {
		if (context.getBinding().getSOAPVersion() != null && !(context.getCodec() instanceof CopyingCodec)) {
			context.setCodec(new CopyingCodec(context.getCodec()));
		}
		return null;
	}

	/**
	 * Like any codec, it serves one call at a time.
	 */
	private static final class CopyingCodec implements Codec {

		private final Codec target;

		/** Asking for it again would make a new MIME boundary. */
		private @Nullable ContentType last;

		CopyingCodec(Codec target) {
			this.target = target;
		}

		@Override
		public ContentType encode(Packet packet, OutputStream out) throws IOException {
			MetroCall call = MetroCall.current();
			ByteSink sink = (call != null) ? Guard.get("copy a message", () -> call.writing(this.last)) : null;
			ContentType type = this.target.encode(packet, (sink != null) ? new CopyingOutputStream(out, sink) : out);
			if (call != null) {
				call.written();
			}
			return type;
		}

		@Override
		public void decode(InputStream in, String contentType, Packet reply) throws IOException {
			MetroCall call = MetroCall.current();
			InputStream tapped = (call != null) ? Guard.get("copy a message", () -> call.reading(in)) : null;
			this.target.decode((tapped != null) ? tapped : in, contentType, reply);
		}

		@Override
		public String getMimeType() {
			return this.target.getMimeType();
		}

		@Override
		public @Nullable ContentType getStaticContentType(Packet packet) {
			ContentType type = this.target.getStaticContentType(packet);
			this.last = type;
			return type;
		}

		@Override
		public ContentType encode(Packet packet, WritableByteChannel buffer) {
			return this.target.encode(packet, buffer);
		}

		@Override
		public void decode(ReadableByteChannel in, String contentType, Packet reply) {
			this.target.decode(in, contentType, reply);
		}

		@Override
		public Codec copy() {
			return new CopyingCodec(this.target.copy());
		}

	}

}
