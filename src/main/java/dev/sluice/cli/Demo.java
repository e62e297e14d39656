package dev.sluice.cli;

import dev.sluice.config.StartupException;
import io.vertx.core.json.JsonObject;
import java.io.PrintWriter;
import java.util.List;

/** A narrated run against a sandbox, through the public API alone. */
final class Demo {
  private Demo() {}

  /** Returns the accounts that it made. */
  static List<DemoContext.Actor> run(ApiClient admin, PrintWriter out) {
    DemoContext stage = new DemoContext(admin, out);
    new StreamDemo(stage).run();
    new RemittanceDemo(stage).run();
    new PaymentDemo(stage).run();
    stage.scene("Audit");
    JsonObject audit = admin.get("/v1/audit");
    if (!audit.getBoolean("balanced")) {
      throw new StartupException("the demo's books are wrong: " + audit.getJsonArray("problems"));
    }
    stage.say("The books are balanced, and custody holds all that they owe.");
    new ConsoleDemo(stage).run();
    out.println();
    return stage.actors();
  }
}
