package dev.sluice.outbound;

import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelPipeline;
import io.netty.handler.codec.http.HttpClientCodec;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpStatusClass;
import io.vertx.core.http.HttpConnection;
import io.vertx.core.net.impl.ConnectionBase;

/**
 * Makes a client wait for the final response, as RFC 9110 requires. Vert.x skips only 100 and 103,
 * and would take a status such as 102 for the final one, so each is relabelled as 100.
 */
final class InterimResponses extends ChannelInboundHandlerAdapter {
  private static final String NAME = "interim-responses";

  private InterimResponses() {}

  static void skipOn(HttpConnection connection) {
    ChannelPipeline pipeline = ((ConnectionBase) connection).channelHandlerContext().pipeline();
    ChannelHandlerContext codec = pipeline.context(HttpClientCodec.class);
    // A connection that has just closed has no codec.
    if (codec != null && pipeline.get(NAME) == null) {
      pipeline.addAfter(codec.name(), NAME, new InterimResponses());
    }
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object message) {
    if (message instanceof HttpResponse response
        && response.status().codeClass() == HttpStatusClass.INFORMATIONAL
        && !response.status().equals(HttpResponseStatus.SWITCHING_PROTOCOLS)) {
      response.setStatus(HttpResponseStatus.CONTINUE);
    }
    context.fireChannelRead(message);
  }
}
