package dev.soaptrace.internal.springws.beans;

/**
 * Takes what the {@link BeanSearch} finds of one type. It may be shown an object several
 * times.
 *
 * @param <T> the type
 */
public interface Seeker<T> {

	void found(Held<T> found, Moment moment);

	/**
	 * A field holds the type, and could not be searched to its end.
	 * @param cure what the application can do about it
	 */
	default void missed(String path, String cure) {
	}

	/**
	 * When a bean is searched.
	 */
	enum Moment {

		/** It has its dependencies, and may make a call while it is initialized. */
		INJECTED,

		/** It may have made more while it was initialized. */
		INITIALIZED,

		/** All singletons exist, and may have changed each other. */
		STARTED

	}

}
