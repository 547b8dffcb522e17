package dev.soaptrace.inspection;

/**
 * A {@link SoapInspector} that runs only for the endpoints that name its class in
 * {@link InspectedBy}. Declare it as a bean. It never runs on the client.
 *
 * @param <T> what {@link #before} returns and {@link #after} receives
 */
public interface OptInInspector<T> extends SoapInspector<T> {

}
