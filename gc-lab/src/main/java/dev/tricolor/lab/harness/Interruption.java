package dev.tricolor.lab.harness;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Turns Ctrl-C into a request to stop, and holds the JVM open until the results are out. */
public final class Interruption implements AutoCloseable {
  private static final int PATIENCE_SECONDS = 20;

  private final CountDownLatch published = new CountDownLatch(1);
  private final Thread hook = new Thread(this::requestAndWait, "interruption");
  private volatile boolean requested;

  public Interruption() {
    Runtime.getRuntime().addShutdownHook(hook);
  }

  public boolean isRequested() {
    return requested;
  }

  /** Call once the results have been written. */
  @Override
  public void close() {
    published.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException alreadyShuttingDown) {
      requested = true;
    }
  }

  private void requestAndWait() {
    requested = true;
    try {
      if (!published.await(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        System.err.println("warning: stopped before the results could be written");
      }
    } catch (InterruptedException again) {
      Thread.currentThread().interrupt();
    }
  }
}
