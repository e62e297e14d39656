/**
 * The HTTP server and the types that every feature's routes use. {@link dev.sluice.http.Contract}
 * reads the routes from {@code openapi.yaml}, and a feature supplies their handlers through {@link
 * dev.sluice.http.Routes}. Start with {@link dev.sluice.http.Api}, which takes a request from
 * authentication to its response.
 */
package dev.sluice.http;
