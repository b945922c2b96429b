package dev.tricolor.lab.result;

/** The machine that a result comes from. */
public record Host(String os, String arch, int cores, String java) {
  public static Host current() {
    return new Host(
        System.getProperty("os.name") + " " + System.getProperty("os.version"),
        System.getProperty("os.arch"),
        Runtime.getRuntime().availableProcessors(),
        System.getProperty("java.vm.name") + " " + Runtime.version());
  }
}
