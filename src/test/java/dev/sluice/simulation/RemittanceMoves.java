package dev.sluice.simulation;

import static dev.sluice.simulation.Simulation.stroops;
import static dev.sluice.simulation.Simulation.units;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Answer;
import dev.sluice.testing.Client;
import dev.sluice.testing.Member;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Remittances between members who are all agents, with fees, deadlines and disputes. */
public final class RemittanceMoves implements Moves {
  private static final int INTEGRATOR_BPS = 75;
  private static final int RECENT = 4;

  private final Simulation world;
  private final Client admin;
  private final Member integrator;
  private final List<Model> models = new ArrayList<>();
  private int feeBps = 250;
  private long platformFees;

  private static final class Model {
    String path;
    Member sender;
    Member agent;
    long amount;
    long fee;
    long integratorFee;
    Instant expiresAt = Instant.MAX;
    String status = "pending";
    boolean disputed;
    boolean overdue;
    boolean complaintOpen;

    boolean is(String wanted) {
      return status.equals(wanted);
    }

    boolean isOpen() {
      return is("pending") || is("processing");
    }
  }

  public RemittanceMoves(Simulation world) {
    this.world = world;
    this.admin = world.site().admin();
    this.integrator = world.members().get(0);
    world.members().forEach(member -> admin.post("/v1/agents", "account", member.id()).created());
    admin.post("/v1/integrators", "account", integrator.id(), "fee_bps", INTEGRATOR_BPS).created();
  }

  @Override
  public List<Runnable> moves() {
    return List.of(
        this::create,
        this::create,
        this::changeFee,
        onRecent(this::start),
        onRecent(this::start),
        onRecent(this::confirm),
        onRecent(this::cancelOrFail),
        onRecent(this::dispute),
        onRecent(this::resolve),
        onRecent(this::declineOrConcede),
        onRecent(this::complain));
  }

  /** Close times follow the wall clock, so the model reads the time and applies its own rule. */
  @Override
  public void ledgerClosed() {
    List<Model> waiting =
        models.stream()
            .filter(
                model -> model.isOpen() && !model.overdue && model.expiresAt.isBefore(Instant.MAX))
            .toList();
    Instant now = waiting.isEmpty() ? Instant.MIN : closedAt();
    for (Model model : waiting) {
      if (!now.isBefore(model.expiresAt)) {
        if (model.is("pending")) {
          refund(model, "cancelled");
        } else {
          model.overdue = true;
        }
      }
    }
  }

  @Override
  public long held() {
    return platformFees + models.stream().filter(Model::isOpen).mapToLong(m -> m.amount).sum();
  }

  @Override
  public void verify() {
    for (Model model : models) {
      JsonObject actual = admin.get(model.path).ok();
      assertThat(actual.getString("status")).as(model.path).isEqualTo(model.status);
      assertThat(actual.getBoolean("disputed")).isEqualTo(model.disputed);
      assertThat(actual.getBoolean("overdue")).isEqualTo(model.overdue);
      assertThat(actual.getBoolean("complaint_open")).isEqualTo(model.complaintOpen);
      assertThat(stroops(actual, "fee")).isEqualTo(model.fee);
    }
    // Other features pay into the same holder, so only the remittances' own postings are compared.
    assertThat(
            world
                .site()
                .sql(
                    """
                    select coalesce(sum(stroops), 0) from posting
                    where holder = 'fees' and kind = 'remittance.completed' and reference in
                      (select id from remittance where purpose = 'remittance' and commission_bps = 0)
                    """))
        .containsExactly(Long.toString(platformFees));
  }

  /** Sent twice under one key, as by a client that lost the first answer. */
  private void create() {
    Model model = new Model();
    model.sender = world.pick(world.members());
    model.agent = world.other(model.sender);
    model.amount = world.amount();
    model.fee = model.amount * feeBps / 10_000;
    JsonObject body =
        JsonObject.of("agent", model.agent.id(), "asset", "USDC", "amount", units(model.amount));
    if (world.random().nextBoolean()) {
      body.put("integrator", integrator.id());
      model.integratorFee = model.amount * INTEGRATOR_BPS / 10_000;
    }
    if (world.random().nextBoolean()) {
      int seconds = 1 + world.random().nextInt(15);
      body.put("expires_in_seconds", seconds);
      model.expiresAt = closedAt().plusSeconds(seconds);
    }
    Client client = model.sender.api().once("remittance-" + world.random().nextLong());
    Answer first = client.send("POST", "/v1/remittances", body.encode());
    assertThat(client.send("POST", "/v1/remittances", body.encode()).body())
        .isEqualTo(first.body());
    if (world.spent(model.sender, model.amount, first)) {
      model.path = "/v1/remittances/" + first.json().getString("id");
      models.add(model);
    }
  }

  private void changeFee() {
    feeBps = world.pick(List.of(0, 1, 250, 3333, 10_000 - INTEGRATOR_BPS));
    admin.patch("/v1/settings", "remittance_fee_bps", feeBps).ok();
  }

  private void start(Model model) {
    if (accepted(model.is("pending"), model.agent.api().post(model.path + "/start"))) {
      model.status = "processing";
    }
  }

  private void confirm(Model model) {
    Answer answer = model.agent.api().post(model.path + "/confirm");
    if (accepted(model.isOpen() && !model.disputed, answer)) {
      pay(model);
    }
  }

  private void cancelOrFail(Model model) {
    if (world.random().nextBoolean()) {
      if (accepted(model.is("pending"), model.sender.api().post(model.path + "/cancel"))) {
        refund(model, "cancelled");
      }
    } else if (accepted(
        model.is("processing") && !model.disputed, model.agent.api().post(model.path + "/fail"))) {
      refund(model, "failed");
    }
  }

  private void dispute(Model model) {
    Member party = world.pick(List.of(model.sender, model.agent));
    Answer answer = party.api().post(model.path + "/dispute", "reason", "We disagree");
    model.disputed |= accepted(model.is("processing") && !model.disputed, answer);
  }

  private void resolve(Model model) {
    boolean forAgent = world.random().nextBoolean();
    Answer answer = admin.post(model.path + "/resolve", "winner", forAgent ? "agent" : "sender");
    if (accepted(model.is("processing") && (model.disputed || model.overdue), answer)) {
      if (forAgent) {
        pay(model);
      } else {
        refund(model, "failed");
      }
    }
  }

  private void declineOrConcede(Model model) {
    if (!model.disputed) {
      if (accepted(model.is("pending"), model.agent.api().post(model.path + "/decline"))) {
        refund(model, "cancelled");
      }
      return;
    }
    boolean bySender = world.random().nextBoolean();
    Member party = bySender ? model.sender : model.agent;
    if (accepted(model.is("processing"), party.api().post(model.path + "/concede"))) {
      if (bySender) {
        pay(model);
      } else {
        refund(model, "failed");
      }
    }
  }

  private void complain(Model model) {
    Answer answer = model.sender.api().post(model.path + "/complaint", "reason", "No cash");
    model.complaintOpen |= accepted(model.is("completed") && !model.complaintOpen, answer);
  }

  private void pay(Model model) {
    model.status = "completed";
    world.credit(model.agent, model.amount - model.fee - model.integratorFee);
    world.credit(integrator, model.integratorFee);
    platformFees += model.fee;
  }

  private void refund(Model model, String status) {
    model.status = status;
    world.credit(model.sender, model.amount);
  }

  /** Most old remittances have ended, and moves on them would all be refused. */
  private Runnable onRecent(Consumer<Model> move) {
    return () -> {
      if (!models.isEmpty()) {
        move.accept(world.pick(models.subList(Math.max(0, models.size() - RECENT), models.size())));
      }
    };
  }

  private Instant closedAt() {
    return Instant.parse(admin.get("/v1/ledger").ok().getString("closed_at"));
  }

  private static boolean accepted(boolean expected, Answer answer) {
    assertThat(answer.status()).as(answer.body()).isEqualTo(expected ? 200 : 409);
    return expected;
  }
}
