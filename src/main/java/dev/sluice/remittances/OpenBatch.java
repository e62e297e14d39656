package dev.sluice.remittances;

import dev.sluice.books.Command;
import dev.sluice.books.MaxFee;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.config.MasterKey;
import dev.sluice.http.Fields;
import dev.sluice.http.Refusal;
import dev.sluice.stellar.Custody;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Several remittances in one command, so that all are created or none is. */
record OpenBatch(List<Command<Remittance>> items) implements Command<List<Remittance>> {
  static final int MAX_ITEMS = 100;
  static final String FIELD = "remittances";
  private static final List<String> ITEM_FIELDS =
      Stream.concat(OpenRemittance.FIELDS.stream(), Stream.of(MaxFee.FIELD)).toList();

  /** One remittance, alone or in a batch, under its {@code max_fee}. */
  static Command<Remittance> readOne(
      String sender, Fields body, Custody custody, MasterKey sealing) {
    return MaxFee.read(body)
        .limit(
            OpenRemittance.read(sender, body, custody, sealing),
            opened -> opened.terms().quote().allFees());
  }

  static OpenBatch read(String sender, Fields body, Custody custody, MasterKey sealing) {
    List<Fields> items = body.objects(FIELD, MAX_ITEMS, ITEM_FIELDS);
    if (items.isEmpty()) {
      throw body.invalid(FIELD, "must have 1 to " + MAX_ITEMS + " items");
    }
    return new OpenBatch(
        items.stream().map(item -> readOne(sender, item, custody, sealing)).toList());
  }

  @Override
  public void declare(Needs needs) {
    items.forEach(item -> item.declare(needs));
  }

  @Override
  public List<Remittance> apply(Work work) {
    List<Remittance> opened = new ArrayList<>();
    for (Command<Remittance> item : items) {
      try {
        opened.add(item.apply(work));
      } catch (Refusal refusal) {
        String place = FIELD + "[" + opened.size() + "]: ";
        if (refusal.code().equals(MaxFee.EXCEEDED)) {
          throw Refusal.conflict(refusal.code(), place + refusal.detail());
        }
        throw refusal.isVerdict()
            ? Refusal.rule(refusal.code(), place + refusal.detail())
            : refusal;
      }
    }
    return opened;
  }
}
