/**
 * The command line, and the wiring that assembles every other package into a running gateway. Start
 * at {@link dev.sluice.cli.Main} for the commands and {@link dev.sluice.cli.Gateway} for the
 * start-up order. {@code Settings} reads the configuration, {@code SharedServices} holds what all
 * features use, and {@code Features} lists the features, the larger of which have a wiring class of
 * their own.
 */
package dev.sluice.cli;
