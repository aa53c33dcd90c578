/**
 * The HTTP server with its API, probes, metrics endpoint and console, and the client that calls the API.
 *
 * <p>Start reading at {@link io.netrel.http.WebServer}, which lists the routes.
 *
 * <p>May use: {@code task}, {@code model}, {@code analysis}, {@code json}, {@code event}, {@code maintenance}, {@code history}, {@code monitor}.
 */
@NullMarked
package io.netrel.http;

import org.jspecify.annotations.NullMarked;
