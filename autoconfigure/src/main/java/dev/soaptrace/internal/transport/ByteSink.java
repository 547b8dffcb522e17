package dev.soaptrace.internal.transport;

/**
 * Receives a copy of the bytes of a message as they pass. It never throws.
 */
public interface ByteSink {

	void write(int b);

	void write(byte[] bytes, int offset, int length);

	/**
	 * Called when the last byte has passed.
	 */
	void complete();

}
