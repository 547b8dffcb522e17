package com.example.shop;

import java.time.Duration;

import org.awaitility.core.ConditionFactory;

import static org.awaitility.Awaitility.await;

final class Eventually {

	private Eventually() {
	}

	/** The limit only keeps a failing test from hanging. */
	static ConditionFactory eventually() {
		return await().atMost(Duration.ofSeconds(15)).pollDelay(Duration.ZERO).pollInterval(Duration.ofMillis(25));
	}

}
