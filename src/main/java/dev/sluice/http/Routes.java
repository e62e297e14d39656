package dev.sluice.http;

/**
 * A feature's HTTP handlers. One instance serves every event loop, so it must hold no per-loop
 * state.
 */
public interface Routes {
  void mount(Handlers handlers);
}
