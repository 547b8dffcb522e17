package dev.soaptrace.internal.message;

import java.util.List;

/**
 * The protocols whose messages are plumbing and not business: WS-ReliableMessaging,
 * WS-Trust, WS-SecureConversation and metadata exchange, in each published version.
 */
final class Protocols {

	private static final List<String> PREFIXES = List.of("http://docs.oasis-open.org/ws-rx/wsrm/",
			"http://schemas.xmlsoap.org/ws/2005/02/rm", "http://docs.oasis-open.org/ws-sx/ws-trust/",
			"http://schemas.xmlsoap.org/ws/2005/02/trust", "http://docs.oasis-open.org/ws-sx/ws-secureconversation/",
			"http://schemas.xmlsoap.org/ws/2005/02/sc", "http://schemas.xmlsoap.org/ws/2004/09/mex",
			"http://www.w3.org/2011/03/ws-mex", "http://schemas.xmlsoap.org/ws/2004/09/transfer/Get");

	private Protocols() {
	}

	static boolean owns(String namespaceOrAction) {
		for (String prefix : PREFIXES) {
			if (namespaceOrAction.startsWith(prefix)) {
				return true;
			}
		}
		return false;
	}

}
