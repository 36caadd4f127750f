package org.minimax4j.dsl.internal.source;

import java.util.List;
import java.util.stream.Collectors;
import org.minimax4j.solver.internal.Text;

/** How each call looks in LaTeX. One with no notation of its own is set as a function. */
final class LatexForms {
  /** How tightly a form binds, loosest first. A signed one begins with a minus. */
  enum Level {
    SUM,
    SIGNED,
    PRODUCT,
    SCRIPTED,
    ATOM
  }

  record Form(String text, Level level) {
    static Form atom(String text) {
      return new Form(text, Level.ATOM);
    }

    String at(Level least) {
      return level.compareTo(least) < 0 ? "\\left(" + text + "\\right)" : text;
    }
  }

  private static final String GREEK =
      "alpha|beta|gamma|delta|epsilon|eta|theta|kappa|lambda|mu|nu|xi|pi|rho|sigma|tau|phi|psi|omega";

  private LatexForms() {}

  /** Takes the receiver, if any, as the first operand, and whether all operands are arrays. */
  static Form of(String call, List<Form> operands, boolean entrywise) {
    Form a = operands.get(0);
    Form b = operands.get(Math.min(1, operands.size() - 1));
    Form last = operands.get(operands.size() - 1);
    return switch (call) {
      case "plus" -> new Form(a.text + summand(1, b), Level.SUM);
      case "minus" -> new Form(a.text + summand(-1, b), Level.SUM);
      case "negate" -> new Form("-" + a.at(Level.PRODUCT), Level.SIGNED);
      case "times" ->
          entrywise
              ? new Form(a.at(Level.SCRIPTED) + " \\odot " + b.at(Level.SCRIPTED), Level.SUM)
              : isNumber(b) ? product(b, a) : product(a, b);
      case "matmul" -> product(a, b);
      case "dividedBy" -> new Form("\\frac{" + a.text + "}{" + b.text + "}", Level.PRODUCT);
      case "pow" -> scripted(a, "^{" + b.text + "}");
      case "transpose" -> scripted(a, "^{\\top}");
      case "get" -> scripted(a, "_{" + list(operands.subList(1, operands.size())) + "}");
      case "slice" -> scripted(a, "_{" + b.text + ":" + last.text + "}");
      case "row" -> scripted(a, "_{" + b.text + ", :}");
      case "column" -> scripted(a, "_{:, " + b.text + "}");
      case "dot", "linear" -> Form.atom("\\left\\langle " + list(operands) + " \\right\\rangle");
      case "quadraticForm" -> product(product(scripted(b, "^{\\top}"), a), b);
      case "abs" -> Form.atom("\\left|" + a.text + "\\right|");
      case "sqrt" -> new Form("\\sqrt{" + a.text + "}", Level.SCRIPTED);
      case "relu" -> new Form("\\left[" + a.text + "\\right]_{+}", Level.SCRIPTED);
      case "squaredNorm", "ridge" -> norm(a, "^{2}");
      case "hadamardQuadratic" -> norm(of("times", operands, true), "^{2}");
      case "l1" -> norm(operands.size() == 1 ? a : of("times", operands, true), "_{1}");
      case "l2Norm" -> norm(a, "_{2}");
      case "lInfNorm" -> norm(a, "_{\\infty}");
      case "nuclearNorm" -> norm(a, "_{*}");
      case "sin", "cos", "exp", "log", "tanh", "max" -> function("\\" + call, operands);
      case "maximum", "minimum" -> function("\\" + call.substring(0, 3), operands);
      case "lambdaMax" -> function("\\lambda_{\\max}", operands);
      case "rowWise" -> new Form(a.at(Level.ATOM) + "_{\\text{by rows}}", Level.SCRIPTED);
      case "atMost" -> relation(a.text, "\\le", b.text);
      case "atLeast" -> relation(a.text, "\\ge", b.text);
      case "equalTo" -> relation(a.text, "=", b.text);
      case "forAll" ->
          relation(
              a.text, "\\quad \\text{whenever} \\quad", list(operands.subList(1, operands.size())));
      case "box" -> relation(b.text + " \\le " + a.text, "\\le", last.text);
      case "nonnegative" -> relation(a.text, "\\ge", "0");
      case "positiveSemidefinite" -> relation(a.text, "\\succeq", "0");
      case "ball" ->
          relation(
              norm(operands.size() == 2 ? a : of("minus", operands, false), "_{2}").text,
              "\\le",
              last.text);
      case "l1Ball" -> relation(norm(a, "_{1}").text, "\\le", b.text);
      case "halfSpace", "hyperplane" ->
          relation(
              of("dot", List.of(b, a), false).text,
              call.equals("halfSpace") ? "\\le" : "=",
              last.text);
      case "simplex", "cappedSimplex", "secondOrderCone" ->
          relation(
              a.text, "\\in", function(operator(call), operands.subList(1, operands.size())).text);
      default -> function(operator(call), operands);
    };
  }

  /** Returns a multiple of a term, with the sign that joins it to a sum. */
  static String summand(double weight, Form term) {
    boolean signed = term.level == Level.SIGNED;
    Form bare = signed ? new Form(term.text.substring(1), Level.PRODUCT) : term;
    String sign = (weight < 0) == signed ? " + " : " - ";
    return sign
        + (Math.abs(weight) == 1 ? bare : product(number(Math.abs(weight)), bare))
            .at(Level.PRODUCT);
  }

  static Form function(String name, List<Form> operands) {
    return new Form(
        operands.isEmpty() ? name : name + "\\left(" + list(operands) + "\\right)", Level.SCRIPTED);
  }

  static Form number(double value) {
    String digits = Double.toString(Math.abs(value)).replaceFirst("\\.0(?=E|$)", "");
    String text =
        Double.isInfinite(value)
            ? "\\infty"
            : digits.replaceFirst("E(.*)", " \\\\cdot 10^{$1}").replaceFirst("^1 \\\\cdot ", "");
    return value < 0
        ? new Form("-" + text, Level.SIGNED)
        : new Form(text, digits.contains("E") ? Level.PRODUCT : Level.ATOM);
  }

  /** Returns a user's name as a letter or as text, in which no character is a command. */
  static String name(String name) {
    if (name.matches("[A-Za-z]|" + GREEK)) {
      return name.length() == 1 ? name : "\\" + name;
    }
    return name.codePoints()
        .mapToObj(LatexForms::escaped)
        .collect(Collectors.joining("", "\\text{", "}"));
  }

  private static String escaped(int c) {
    return switch (c) {
      case '\\' -> "\\textbackslash{}";
      case '^' -> "\\textasciicircum{}";
      case '~' -> "\\textasciitilde{}";
      case '<' -> "\\textless{}";
      case '>' -> "\\textgreater{}";
      case '|' -> "\\textbar{}";
      case '{', '}', '$', '&', '#', '_', '%' -> Text.format("\\%c", c);
      default -> Character.isISOControl(c) ? " " : Character.toString(c);
    };
  }

  private static String operator(String name) {
    return "\\operatorname{" + name + "}";
  }

  private static boolean isNumber(Form form) {
    return form.text.matches("-?[\\d.]+( \\\\cdot 10)?(\\^\\{-?\\d+})?");
  }

  private static Form product(Form a, Form b) {
    String right = b.at(Level.PRODUCT);
    boolean digit = Character.isDigit(right.charAt(0)) || right.startsWith("\\frac");
    return new Form(
        a.at(Level.SIGNED) + (digit ? " \\cdot " : " ") + right,
        a.level == Level.SIGNED ? Level.SIGNED : Level.PRODUCT);
  }

  private static Form scripted(Form base, String script) {
    return new Form(base.at(Level.ATOM) + script, Level.SCRIPTED);
  }

  private static Form norm(Form of, String script) {
    return new Form("\\left\\|" + of.text + "\\right\\|" + script, Level.SCRIPTED);
  }

  private static Form relation(String left, String symbol, String right) {
    return new Form(left + " " + symbol + " " + right, Level.SUM);
  }

  private static String list(List<Form> forms) {
    return forms.stream().map(Form::text).collect(Collectors.joining(", "));
  }
}
