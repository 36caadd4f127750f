package org.minimax4j.properties;

import java.util.List;

/** A claim about code that is wrong on purpose, and the laws that may be the first to catch it. */
record Fault(String name, Claim claim, List<String> laws) {
  static Fault of(String name, Claim claim, String... laws) {
    return new Fault(name, claim, List.of(laws));
  }

  @Override
  public String toString() {
    return name;
  }
}
