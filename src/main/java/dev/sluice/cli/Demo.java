package dev.sluice.cli;

import dev.sluice.config.StartupException;
import io.vertx.core.json.JsonObject;
import java.io.PrintWriter;
import java.util.List;

/** Runs the narrated demo against a sandbox, using only the public API. */
final class Demo {
  private Demo() {}

  /** Runs every scene, and returns the accounts that were created. */
  static List<DemoContext.Actor> run(ApiClient admin, PrintWriter out) {
    DemoContext demo = new DemoContext(admin, out);
    new StreamDemo(demo).run();
    new RemittanceDemo(demo).run();
    new PaymentDemo(demo).run();
    demo.scene("Audit");
    JsonObject audit = admin.get("/v1/audit");
    if (!audit.getBoolean("balanced")) {
      throw new StartupException("the demo's books are wrong: " + audit.getJsonArray("problems"));
    }
    demo.say("The books are balanced, and custody holds all that they owe.");
    new ConsoleDemo(demo).run();
    out.println();
    return demo.actors();
  }
}
