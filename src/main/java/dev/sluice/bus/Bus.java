package dev.sluice.bus;

import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.eventbus.DeliveryOptions;
import io.vertx.core.eventbus.EventBus;
import io.vertx.core.eventbus.MessageCodec;
import java.util.function.Consumer;

/** A typed, in-process event bus. Messages are immutable, so they are passed by reference. */
public final class Bus {
  private static final DeliveryOptions BY_REFERENCE =
      new DeliveryOptions().setCodecName(ReferenceCodec.NAME).setLocalOnly(true);

  private final EventBus events;

  /** Create only one for each Vert.x instance: the codec can be registered only once. */
  public Bus(Vertx vertx) {
    this.events = vertx.eventBus().registerCodec(new ReferenceCodec());
  }

  public <T> void publish(Topic<T> topic, T message) {
    events.publish(topic.address(), message, BY_REFERENCE);
  }

  /** Calls {@code handler} with each message, on the calling verticle's event loop. */
  public <T> void subscribe(Topic<T> topic, Consumer<T> handler) {
    events.<T>localConsumer(topic.address(), message -> handler.accept(message.body()));
  }

  private static final class ReferenceCodec implements MessageCodec<Object, Object> {
    static final String NAME = "reference";

    @Override
    public Object transform(Object message) {
      return message;
    }

    @Override
    public void encodeToWire(Buffer buffer, Object message) {
      throw new UnsupportedOperationException("the bus is local to a process");
    }

    @Override
    public Object decodeFromWire(int position, Buffer buffer) {
      throw new UnsupportedOperationException("the bus is local to a process");
    }

    @Override
    public String name() {
      return NAME;
    }

    @Override
    public byte systemCodecID() {
      return -1;
    }
  }
}
