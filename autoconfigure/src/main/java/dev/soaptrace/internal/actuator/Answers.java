package dev.soaptrace.internal.actuator;

import java.util.Map;
import java.util.function.Supplier;

import dev.soaptrace.internal.history.StoreException;
import dev.soaptrace.internal.output.JsonObject;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.actuate.endpoint.OperationResponseBody;
import org.springframework.boot.actuate.endpoint.web.WebEndpointResponse;

/**
 * The responses of the endpoints that answer in JSON.
 */
final class Answers {

	private Answers() {
	}

	/**
	 * Runs an operation, and answers a bad parameter with 400, and a store that is down
	 * with 503.
	 */
	static WebEndpointResponse<Map<String, Object>> to(Supplier<WebEndpointResponse<Map<String, Object>>> operation) {
		try {
			return operation.get();
		}
		catch (Parameters.InvalidException ex) {
			return error(400, ex.getMessage());
		}
		catch (StoreException ex) {
			return error(503, ex.getMessage());
		}
	}

	static WebEndpointResponse<Map<String, Object>> ok(JsonObject body) {
		return answer(200, body);
	}

	static WebEndpointResponse<Map<String, Object>> error(int status, @Nullable String message) {
		return answer(status, new JsonObject().put("error", message));
	}

	private static WebEndpointResponse<Map<String, Object>> answer(int status, JsonObject body) {
		return new WebEndpointResponse<>(OperationResponseBody.of(body.toMap()), status);
	}

}
