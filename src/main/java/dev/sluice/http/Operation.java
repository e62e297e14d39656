package dev.sluice.http;

import io.vertx.core.http.HttpMethod;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One route, as the contract describes it.
 *
 * @param role the least role that may call it; null if it needs no key
 * @param flagNames the query parameters that are true or false
 * @param acceptsJson whether a body is parsed as JSON
 * @param rawBody whether the handler reads the body itself
 * @param page whether people open it from a link, so that it ignores its query and answers HEAD
 * @param sep10 whether its errors take the form that SEP-10 wallets read
 */
record Operation(
    String id,
    HttpMethod method,
    String path,
    @Nullable Role role,
    List<String> queryNames,
    List<String> flagNames,
    List<String> bodyNames,
    boolean acceptsJson,
    boolean acceptsForm,
    boolean rawBody,
    int maxBodyBytes,
    boolean page,
    boolean sep10,
    boolean sandboxOnly,
    Access access) {}
