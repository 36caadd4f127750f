package org.minimax4j.dsl.internal.source;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.minimax4j.dsl.internal.source.LatexForms.Form;

/** Writes a declaration as an {@code aligned} block. */
public final class LatexWriter {
  /** An array with more entries appears as a symbol. */
  private static final int LONGEST_SHOWN = 16;

  /** A longer expression that is used twice gets a symbol, or nesting would double the text. */
  private static final int LONGEST_REPEATED = 120;

  private final Map<Object, Form> written = new HashMap<>();
  private final List<String> definitions = new ArrayList<>();

  private LatexWriter() {}

  /** Returns the problem that a builder's calls declare. */
  public static String of(Call declaration) {
    return new LatexWriter().write(declaration);
  }

  private String write(Call declaration) {
    List<Call> chain = declaration.chain();
    Map<Call, Integer> uses = declaration.uses();
    chain.forEach(uses::remove);
    uses.forEach((call, count) -> written.put(call, shared(expression(call), count)));
    StringBuilder objective = new StringBuilder();
    for (Call link : chain) {
      if (link.name.equals("plus") || link.name.equals("minus")) {
        List<Object> term = link.arguments();
        double weight = term.size() == 1 ? 1 : (Double) term.get(0);
        objective.append(
            LatexForms.summand(
                link.name.equals("plus") ? weight : -weight, form(term.get(term.size() - 1))));
      }
    }
    List<String> inner = listed(chain, "maximize");
    String players =
        "\\min_{"
            + String.join(", ", listed(chain, "Minimax.minimize"))
            + "}"
            + (inner.isEmpty() ? "" : " \\max_{" + String.join(", ", inner) + "}");
    String sum = objective.isEmpty() ? "0" : objective.toString().strip().replaceFirst("^\\+ ", "");
    StringJoiner lines = new StringJoiner(" \\\\\n", "\\begin{aligned}\n", "\n\\end{aligned}");
    lines.add(players + " \\quad & " + sum);
    block(lines, "subject to", listed(chain, "subjectTo"));
    block(lines, "where", definitions);
    return lines.toString();
  }

  private static void block(StringJoiner lines, String heading, List<String> items) {
    for (int i = 0; i < items.size(); i++) {
      lines.add((i == 0 ? "\\text{" + heading + "} \\quad & " : "& ") + items.get(i));
    }
  }

  private List<String> listed(List<Call> chain, String method) {
    return chain.stream()
        .filter(link -> link.name.equals(method))
        .flatMap(link -> link.arguments().stream())
        .map(argument -> form(argument).text())
        .toList();
  }

  private Form shared(Form form, int uses) {
    return uses > 1 && form.text().length() > LONGEST_REPEATED
        ? symbol("e", " = " + form.text())
        : form;
  }

  private Form expression(Call call) {
    List<Object> operands =
        Stream.concat(Stream.ofNullable(call.receiver), call.arguments().stream()).toList();
    if (call.isVariable() || call.name.equals("constant")) {
      return form(operands.get(0));
    }
    if (operands.get(0) instanceof String name) {
      return LatexForms.function(LatexForms.name(name), List.of(form(operands.get(2))));
    }
    boolean entrywise = operands.stream().allMatch(o -> o instanceof Call c && c.size > 1);
    return LatexForms.of(call.name, operands.stream().map(this::form).toList(), entrywise);
  }

  private Form form(Object operand) {
    if (operand instanceof Number number) {
      return LatexForms.number(number.doubleValue());
    } else if (operand instanceof String name) {
      return Form.atom(LatexForms.name(name));
    } else if (operand instanceof int[] indices) {
      return Form.atom(
          Arrays.stream(indices)
              .mapToObj(Integer::toString)
              .collect(Collectors.joining(", ", "\\{", "\\}")));
    } else if (operand instanceof double[] vector) {
      return array(vector.length, 1, () -> vector);
    } else if (operand instanceof Call.Rows rows) {
      return array(rows.count(), rows.columns, () -> rows.flat);
    } else if (operand instanceof Entries entries) {
      return written.computeIfAbsent(
          entries,
          absent ->
              array(
                  entries.matrix().rows(), entries.matrix().columns(), () -> entries.dense().flat));
    }
    return Objects.requireNonNull(written.get(operand));
  }

  private Form array(int rows, int columns, Supplier<double[]> entries) {
    // A pmatrix has at most ten columns.
    if ((long) rows * columns > LONGEST_SHOWN || columns > 10) {
      String size = columns == 1 ? Integer.toString(rows) : rows + " \\times " + columns;
      return symbol(columns == 1 ? "c" : "A", " \\in \\mathbf{R}^{" + size + "}");
    }
    double[] flat = entries.get();
    if (flat.length == 1) {
      return LatexForms.number(flat[0]);
    }
    StringJoiner all = new StringJoiner(" \\\\ ", "\\begin{pmatrix} ", " \\end{pmatrix}");
    for (int from = 0; from < flat.length; from += columns) {
      all.add(
          Arrays.stream(flat, from, from + columns)
              .mapToObj(entry -> LatexForms.number(entry).text())
              .collect(Collectors.joining(" & ")));
    }
    return Form.atom(all.toString());
  }

  /** Sans-serif, so that it cannot be taken for a variable of the user's. */
  private Form symbol(String letter, String definition) {
    String symbol = "{\\mathsf{" + letter + "}_{" + (definitions.size() + 1) + "}}";
    definitions.add(symbol + definition);
    return Form.atom(symbol);
  }
}
