/**
 * The HTML pages that a merchant's customers see: the checkout, a payment link's form and an
 * invoice. They need no API key, and the package stores nothing of its own.
 *
 * <p>Start with {@link CheckoutRoutes}. {@code Models} selects the values that a page may show, and
 * {@code Pages} renders the templates in the {@code checkout} resource folder.
 */
package dev.sluice.checkout;
