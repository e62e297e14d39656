package dev.sluice.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Member;
import dev.sluice.testing.Wait;
import java.util.List;

/** Bulk files of transfers, which a worker runs after the request has returned. */
public final class BatchMoves implements Moves {
  private final Simulation world;
  private int files;

  public BatchMoves(Simulation world) {
    this.world = world;
  }

  @Override
  public List<Runnable> moves() {
    return List.of(this::payTwo);
  }

  @Override
  public long held() {
    return 0;
  }

  /** Each batch has ended before its move returns. */
  @Override
  public void verify() {}

  private void payTwo() {
    Member payer = world.pick(world.members());
    long each = Math.min(world.amount(), world.balance(payer) / 2);
    if (each == 0) {
      return;
    }
    StringBuilder file = new StringBuilder("to,asset,amount,description\n");
    for (int row = 0; row < 2; row++) {
      Member to = world.other(payer);
      file.append(
          to.id() + ",USDC," + Simulation.units(each) + ",file " + files + " row " + row + "\n");
      world.credit(payer, -each);
      world.credit(to, each);
    }
    files++;
    String id =
        payer
            .api()
            .send("POST", "/v1/batches?kind=transfers", file.toString())
            .created()
            .getString("id");
    Wait.until(
        () ->
            assertThat(payer.api().get("/v1/batches/" + id).ok().getInteger("succeeded"))
                .isEqualTo(2));
  }
}
