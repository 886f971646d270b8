package dev.svals.cli;

import org.junit.jupiter.api.Test;

/** Slips at the prompt, and options that would otherwise do nothing or mislead. */
class PromptTest {

  @Test
  void aDroppedNameKeepsItsQuotes() {
    String table = "price,usd,\"price, usd\"\n3,4,9\n";
    Run.on(table, "--drop", "\"price, usd\"").assertValues(5);
    Run.on(table, "--drop=\"price, usd\"").assertValues(5);
    Run.on(table, "--drop", "\"price\",\"usd\"").assertValues(9);
  }
}
