package dev.soaptrace.inspection;

/**
 * An inspector that runs only for the endpoints that name it in {@link InspectedBy}.
 *
 * @param <T> what the first hook hands to the second
 */
public interface OptInInspector<T> extends SoapInspector<T> {

}
