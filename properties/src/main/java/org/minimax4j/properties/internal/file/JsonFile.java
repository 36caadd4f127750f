package org.minimax4j.properties.internal.file;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.CharConversionException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.minimax4j.solver.internal.AtomicFiles;

/** Reads and writes the format of docs/counterexamples.md. Jackson detects the encoding. */
public final class JsonFile {
  private static final String FORMAT = "minimax4j-counterexample";
  private static final int VERSION = 1;
  private static final int MOST_BYTES = 8 << 20;
  private static final int MOST_DEPTH = 16;
  private static final Set<String> NOT_FINITE = Set.of("NaN", "Infinity", "-Infinity");
  private static final JsonMapper JSON =
      JsonMapper.builder(
              JsonFactory.builder()
                  .streamReadConstraints(
                      StreamReadConstraints.builder().maxNestingDepth(MOST_DEPTH).build())
                  .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                  .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
                  .build())
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  private final Path file;

  private JsonFile(Path file) {
    this.file = file;
  }

  /** Writes the file in ASCII, atomically. */
  public static void write(Path file, Stored stored) throws IOException {
    ObjectNode root = JSON.createObjectNode();
    root.put("format", FORMAT).put("version", VERSION).put("claim", stored.claim());
    // As text, because tools that read every number as a double would round a seed.
    root.put("seed", Long.toString(stored.seed()));
    root.put("law", stored.law()).put("equation", stored.equation());
    root.put("iteration", stored.iteration()).put("left", stored.left());
    root.put("right", stored.right()).put("allowance", stored.allowance());
    root.put("context", stored.context());
    ObjectNode inputs = root.putObject("inputs");
    for (Map.Entry<String, double[]> input : stored.inputs().entrySet()) {
      ArrayNode array = inputs.putArray(input.getKey());
      Arrays.stream(input.getValue()).forEach(array::add);
    }
    byte[] bytes =
        JSON.writer(new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n")))
            .writeValueAsBytes(root);
    if (bytes.length >= MOST_BYTES) {
      throw new IOException(file + " would be over 8 MB, too large to load; use a smaller size");
    }
    AtomicFiles.write(
        file,
        out -> {
          out.write(bytes);
          out.write('\n');
        });
  }

  /** Reads the file, or says what is wrong with it. */
  public static Stored read(Path file) throws IOException {
    JsonFile reader = new JsonFile(file);
    return reader.interpret(reader.parse());
  }

  private JsonNode parse() throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new IOException(file + " is not a file; pass the path given to Counterexample.save");
    }
    if (Files.size(file) > MOST_BYTES) {
      throw refuse("it has " + Files.size(file) + " bytes, over the limit of 8 MB");
    }
    try {
      return JSON.readTree(Files.readAllBytes(file));
    } catch (StreamConstraintsException e) {
      throw refuse("it is nested too deeply, or one value is too long", e);
    } catch (JsonEOFException e) {
      throw refuse("it is truncated", e);
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      String where = at == null ? "" : " at line " + at.getLineNr();
      throw refuse("it is truncated or not JSON" + where + " (" + e.getOriginalMessage() + ")", e);
    } catch (CharConversionException e) {
      throw refuse("it is not UTF-8, UTF-16 or UTF-32 text", e);
    }
  }

  private Stored interpret(JsonNode root) throws IOException {
    if (!FORMAT.equals(root.path("format").textValue())) {
      throw refuse(root.isMissingNode() ? "it is empty" : "its \"format\" is not " + FORMAT);
    }
    JsonNode version = get(root, "version", n -> n.isNumber() && n.asDouble() >= 1, "1 or more");
    if (version.asDouble() > VERSION) {
      throw new IOException(
          file + " has version " + version + ", newer than " + VERSION + "; upgrade minimax4j");
    }
    return new Stored(
        text(root, "claim"),
        seed(root),
        text(root, "law"),
        text(root, "equation"),
        get(root, "iteration", JsonNode::canConvertToExactIntegral, "a whole number").longValue(),
        side(root, "left"),
        side(root, "right"),
        side(root, "allowance"),
        text(root, "context"),
        inputs(get(root, "inputs", JsonNode::isObject, "an object")));
  }

  private long seed(JsonNode root) throws IOException {
    try {
      return Long.parseLong(root.path("seed").asText());
    } catch (NumberFormatException e) {
      throw refuse("its \"seed\" is missing or not a whole number", e);
    }
  }

  private Map<String, double[]> inputs(JsonNode object) throws IOException {
    Map<String, double[]> inputs = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> input : object.properties()) {
      JsonNode array = get(object, input.getKey(), JsonNode::isArray, "an array");
      double[] numbers = new double[array.size()];
      for (int i = 0; i < numbers.length; i++) {
        numbers[i] = array.get(i).doubleValue();
        if (!array.get(i).isNumber() || !Double.isFinite(numbers[i])) {
          throw refuse("entry " + i + " of \"" + input.getKey() + "\" is not a finite number");
        }
      }
      inputs.put(input.getKey(), numbers);
    }
    return inputs;
  }

  private String text(JsonNode root, String key) throws IOException {
    return get(root, key, JsonNode::isTextual, "text").textValue();
  }

  private double side(JsonNode root, String key) throws IOException {
    JsonNode node =
        get(root, key, n -> n.isNumber() || NOT_FINITE.contains(n.asText()), "a number");
    return node.isNumber() ? node.doubleValue() : Double.parseDouble(node.textValue());
  }

  private JsonNode get(JsonNode object, String key, Predicate<JsonNode> fits, String wanted)
      throws IOException {
    JsonNode node = object.path(key);
    if (!fits.test(node)) {
      throw refuse(
          "its \"" + key + "\" is " + (node.isMissingNode() ? "missing" : "not " + wanted));
    }
    return node;
  }

  private IOException refuse(String reason) {
    return new IOException(
        file + " is not a counterexample: " + reason + "; restore it, or search and save again");
  }

  private IOException refuse(String reason, Exception cause) {
    IOException refusal = refuse(reason);
    refusal.initCause(cause);
    return refusal;
  }
}
