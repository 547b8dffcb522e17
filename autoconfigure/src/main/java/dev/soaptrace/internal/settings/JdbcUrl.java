package dev.soaptrace.internal.settings;

import java.util.regex.Pattern;

/**
 * What a JDBC URL tells without a driver, which may log all of one that it dislikes.
 *
 * @param text the URL, perhaps with a password
 */
public record JdbcUrl(String text) {

	private static final String PASSWORD = "(?i:pass|pwd|secret)\\w*\\s*=";

	public static boolean holdsPassword(String text) {
		return Pattern.compile(PASSWORD).matcher(text).find() || new JdbcUrl(text).hasUserBeforeHost();
	}

	/**
	 * Takes URLs and passwords out of a message. Where a password ends cannot be told, so
	 * the rest goes with it.
	 */
	public static String withoutPasswords(String message) {
		return message.replaceAll("(" + PASSWORD + ").*", "$1***").replaceAll("jdbc:\\S+", "the JDBC URL");
	}

	/**
	 * What a driver is asked whether it takes. PostgreSQL's logs a URL that it cannot
	 * parse, so it gets no more than it needs.
	 */
	public String forChoosingADriver() {
		if (hasMisplacedParameter()) {
			return this.text.replaceFirst("(?s)(jdbc:\\w+:).*", "$1//host/database");
		}
		return this.text.startsWith("jdbc:postgresql:") ? this.text.split("\\?", 2)[0] : this.text;
	}

	/** The password may have a slash in it, which makes it look like a path. */
	public boolean hasUserBeforeHost() {
		return this.text.matches("(?s)[^/]*//([^/?;]*|[^/?;:\\[]*:(?!\\d+[/,;])[^?]*)@.*");
	}

	/**
	 * Whether PostgreSQL or MariaDB would take a parameter for a part of the database's
	 * name, or a password for a part of another parameter, such as the user.
	 */
	public boolean hasMisplacedParameter() {
		return this.text.matches("(?s)jdbc:(postgresql|mariadb|mysql):[^?]*([;&\\s]\\w+=|" + PASSWORD
				+ "|\\?.*[?;,/\\s]" + PASSWORD + ").*");
	}

	/**
	 * H2 logs in to {@code PUBLIC}, and then follows the URL.
	 */
	public boolean setsSchemaAfterLogin() {
		return this.text.matches("(?is)jdbc:h2:.*;.*schema.*");
	}

	public boolean livesOnlyWhileConnected() {
		return this.text.matches("(?is)jdbc:h2:(.*/)?mem:.*");
	}

	@Override
	public String toString() {
		return "a JDBC URL";
	}

}
