package dev.sluice.simulation;

import static dev.sluice.simulation.Simulation.stroops;
import static dev.sluice.simulation.Simulation.units;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Answer;
import dev.sluice.testing.Member;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.List;

/**
 * Sales with a held, fixed split and their refunds, and remittances that earn a commission. The
 * shop and the agent are its own, so that no other model has to know of them.
 */
public final class MarketMoves implements Moves {
  private static final long YEAR_SECONDS = 31_536_000;
  private static final long COMMISSION_BPS = 3333;

  private final Simulation world;
  private final Member shop;
  private final Member agent;
  private final List<Sale> sales = new ArrayList<>();
  private long shopBalance;
  private long agentBalance;
  private long fees;

  private static final class Sale {
    String path;
    Member buyer;
    long refundable;
    long held;
  }

  public MarketMoves(Simulation world) {
    this.world = world;
    this.shop = world.site().member();
    this.agent = world.site().member();
    world
        .site()
        .admin()
        .post("/v1/agents", "account", agent.id(), "commission_bps", COMMISSION_BPS)
        .created();
  }

  @Override
  public List<Runnable> moves() {
    return List.of(this::sell, this::refund, this::remit);
  }

  @Override
  public long held() {
    return shopBalance + agentBalance + fees + sales.stream().mapToLong(sale -> sale.held).sum();
  }

  @Override
  public void verify() {
    assertThat(shop.balance("USDC").stroops()).isEqualTo(shopBalance);
    assertThat(agent.balance("USDC").stroops()).isEqualTo(agentBalance);
    sales.forEach(sale -> assertThat(heldNow(sale)).isEqualTo(sale.held));
  }

  /** One hold in three ends at once, and the others outlast the run. */
  private void sell() {
    Sale sale = new Sale();
    sale.buyer = world.pick(world.members());
    Member seller = world.other(sale.buyer);
    long amount = 2 + world.amount();
    long share = 1 + world.random().nextLong(amount / 2);
    boolean brief = world.random().nextInt(3) == 0;
    JsonObject split =
        JsonObject.of(
            "to",
            seller.id(),
            "fixed_amount",
            units(share),
            "hold_seconds",
            brief ? 1 : YEAR_SECONDS);
    JsonObject created =
        shop.api()
            .post(
                "/v1/payments",
                "asset",
                "USDC",
                "amount",
                units(amount),
                "splits",
                JsonArray.of(split))
            .created();
    sale.path = "/v1/payments/" + created.getString("id");
    if (!world.spent(sale.buyer, amount, sale.buyer.api().post(sale.path + "/pay"))) {
      return;
    }
    long fee = amount * created.getLong("fee_bps") / 10_000;
    fees += fee;
    shopBalance += amount - fee - share;
    sale.refundable = amount;
    sale.held = brief ? 0 : share;
    sales.add(sale);
    if (brief) {
      for (int tries = 0; heldNow(sale) > 0; tries++) {
        assertThat(tries).as("ledgers waited for " + sale.path).isLessThan(50);
        world.closeLedgers(1);
      }
      world.credit(seller, share);
    }
  }

  private void refund() {
    List<Sale> refundable = sales.stream().filter(sale -> sale.refundable > 0).toList();
    if (refundable.isEmpty()) {
      return;
    }
    Sale sale = world.pick(refundable);
    long amount = 1 + world.random().nextLong(sale.refundable);
    long fromSplit = sale.held * amount / sale.refundable;
    Answer answer =
        shop.api().post(sale.path + "/refunds", "amount", units(amount), "reason", "Random");
    if (amount - fromSplit > shopBalance) {
      answer.refused(422, "insufficient_funds");
      return;
    }
    JsonObject refund = answer.created();
    assertThat(stroops(refund, "from_splits")).isEqualTo(fromSplit);
    String action = world.pick(List.of("/process", "/process", "/reject"));
    world.site().admin().post("/v1/refunds/" + refund.getString("id") + action).ok();
    if (action.equals("/process")) {
      sale.refundable -= amount;
      sale.held -= fromSplit;
      shopBalance -= amount - fromSplit;
      fees += stroops(refund, "fee");
      world.credit(sale.buyer, stroops(refund, "net"));
    }
  }

  private void remit() {
    Member sender = world.pick(world.members());
    long amount = world.amount();
    Answer answer =
        sender
            .api()
            .post("/v1/remittances", "agent", agent.id(), "asset", "USDC", "amount", units(amount));
    if (world.spent(sender, amount, answer)) {
      agent.api().post("/v1/remittances/" + answer.json().getString("id") + "/confirm").ok();
      long fee = amount * answer.json().getLong("fee_bps") / 10_000;
      long commission = fee * COMMISSION_BPS / 10_000;
      fees += fee - commission;
      agentBalance += amount - fee + commission;
    }
  }

  private long heldNow(Sale sale) {
    return stroops(shop.api().get(sale.path).ok().getJsonArray("splits").getJsonObject(0), "held");
  }
}
