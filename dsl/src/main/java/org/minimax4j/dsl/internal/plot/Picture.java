package org.minimax4j.dsl.internal.plot;

import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import de.erichseifert.vectorgraphics2d.svg.SVGProcessor;
import de.erichseifert.vectorgraphics2d.util.PageSize;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import javax.imageio.ImageIO;
import org.minimax4j.solver.internal.AtomicFiles;
import org.minimax4j.solver.internal.Require;

/** A PNG or SVG file that shows panels side by side. */
public final class Picture {
  /** Pixels per unit in a PNG, so that it stays sharp on a dense screen. */
  private static final double DENSITY = 1.5;

  private final Path file;
  private final boolean isSvg;

  private Picture(Path file, boolean isSvg) {
    this.file = file;
    this.isSvg = isSvg;
  }

  /** Checks the file's name, before any work is spent on its content. */
  public static Picture to(Path file) {
    String name = Require.present("file", file).toString().toLowerCase(Locale.ROOT);
    if (!name.endsWith(".png") && !name.endsWith(".svg")) {
      throw Require.refuse("file", file, "a name that ends in .png or .svg");
    }
    return new Picture(file, name.endsWith(".svg"));
  }

  /** Replaces the file. */
  public void write(List<Panel> panels) throws IOException {
    AtomicFiles.write(file, isSvg ? out -> writeSvg(panels, out) : out -> writePng(panels, out));
  }

  private static void writePng(List<Panel> panels, OutputStream out) throws IOException {
    int width = (int) (DENSITY * Panel.WIDTH * panels.size());
    BufferedImage image =
        new BufferedImage(width, (int) (DENSITY * Panel.HEIGHT), BufferedImage.TYPE_INT_RGB);
    Graphics2D canvas = image.createGraphics();
    canvas.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    canvas.scale(DENSITY, DENSITY);
    paint(panels, canvas);
    canvas.dispose();
    ImageIO.write(image, "png", out);
  }

  private static void writeSvg(List<Panel> panels, OutputStream out) throws IOException {
    VectorGraphics2D canvas = new VectorGraphics2D();
    paint(panels, canvas);
    int width = Panel.WIDTH * panels.size();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    new SVGProcessor()
        .getDocument(canvas.getCommands(), new PageSize(0, 0, width, Panel.HEIGHT))
        .writeTo(bytes);
    // The library takes units for millimetres, which would make the picture four times too large.
    String svg =
        bytes
            .toString(StandardCharsets.UTF_8)
            .replaceFirst(" height=\"[^\"]*\"", " height=\"" + Panel.HEIGHT + "\"")
            .replaceFirst(" width=\"[^\"]*\"", " width=\"" + width + "\"");
    out.write(svg.getBytes(StandardCharsets.UTF_8));
  }

  private static void paint(List<Panel> panels, Graphics2D canvas) {
    canvas.setColor(Color.WHITE);
    canvas.fillRect(0, 0, Panel.WIDTH * panels.size(), Panel.HEIGHT);
    for (int i = 0; i < panels.size(); i++) {
      Graphics2D part = (Graphics2D) canvas.create();
      part.translate(i * Panel.WIDTH, 0);
      panels.get(i).paint(part);
      part.dispose();
    }
  }
}
