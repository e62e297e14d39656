package dev.sluice.manual;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A tutorial page as steps: each {@code sh} block, with the {@code text} block that follows it. */
record Tutorial(List<Step> steps) {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w*)\\n(.*?)^```$");

  /** Commands, and the lines that the page shows for them, in which "…" stands for any text. */
  record Step(String commands, List<String> shown) {
    /** Other lines may come between, since a background job shares the terminal. */
    boolean isShownIn(String output) {
      Iterator<String> lines = output.lines().iterator();
      return shown.stream().map(Step::pattern).allMatch(line -> skipPast(line, lines));
    }

    private static boolean skipPast(Pattern wanted, Iterator<String> lines) {
      while (lines.hasNext()) {
        if (wanted.matcher(lines.next()).matches()) {
          return true;
        }
      }
      return false;
    }

    private static Pattern pattern(String line) {
      return Pattern.compile(
          Arrays.stream(line.split("…", -1)).map(Pattern::quote).collect(Collectors.joining(".+")));
    }
  }

  static Tutorial parse(String page) {
    List<Step> steps = new ArrayList<>();
    for (MatchResult block : BLOCK.matcher(page).results().toList()) {
      int last = steps.size() - 1;
      if (block.group(1).equals("sh")) {
        steps.add(new Step(block.group(2), List.of()));
      } else if (block.group(1).equals("text") && last >= 0 && steps.get(last).shown().isEmpty()) {
        steps.set(last, new Step(steps.get(last).commands(), block.group(2).lines().toList()));
      } else {
        throw new IllegalArgumentException("neither commands nor their output:\n" + block.group());
      }
    }
    return new Tutorial(List.copyOf(steps));
  }
}
