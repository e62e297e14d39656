/**
 * In-process messaging and scheduling. {@link Bus} carries ticks and wake-ups between verticles,
 * each on a typed {@link Topic}. {@link Rounds} runs a background job serially. Start with {@link
 * Rounds}, which nearly every verticle uses.
 */
package dev.sluice.bus;
