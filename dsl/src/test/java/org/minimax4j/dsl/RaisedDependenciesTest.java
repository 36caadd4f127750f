package org.minimax4j.dsl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nd4j.common.util.ArchiveUtils;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.api.rng.distribution.impl.NormalDistribution;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.serde.base64.Nd4jBase64;

/** Users' own ND4J code must work with the newer Commons libraries that this module brings. */
class RaisedDependenciesTest {
  private final INDArray array = Nd4j.createFromArray(new double[][] {{1, 2}, {3, 4}});

  @Test
  void arraysSurviveTextAndBase64(@TempDir File folder) throws IOException {
    String file = new File(folder, "array.txt").getPath();
    Nd4j.writeTxt(array, file);

    assertThat(Nd4j.readTxt(file).toDoubleMatrix()).isDeepEqualTo(array.toDoubleMatrix());
    assertThat(Nd4jBase64.fromBase64(Nd4jBase64.base64String(array))).isEqualTo(array);
  }

  @Test
  void archivesUnpack(@TempDir File folder) throws IOException {
    File archive = new File(folder, "data.tar.gz");
    try (var tar =
        new TarArchiveOutputStream(new GZIPOutputStream(new FileOutputStream(archive)))) {
      tar.putArchiveEntry(new TarArchiveEntry("empty"));
      tar.closeArchiveEntry();
    }
    ArchiveUtils.unzipFileTo(archive.getPath(), folder.getPath());

    assertThat(new File(folder, "empty")).isEmpty();
  }

  @Test
  void distributionsEvaluate() {
    assertThat(new NormalDistribution(3, 2).cumulativeProbability(3)).isEqualTo(0.5);
  }
}
