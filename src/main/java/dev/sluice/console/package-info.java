/**
 * Serves the web console. The console itself is JavaScript in {@code src/main/resources/console},
 * starts at {@code app/main.js} and uses only the public API. Start at {@link
 * dev.sluice.console.ConsoleRoutes}, which also sets the content security policy.
 */
package dev.sluice.console;
