package io.lienrisk.outlook.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Random streams that derive from the seed and from what is simulated, never from the order of the
 * work. They are the same on every JDK.
 */
public final class RandomStreams {

  private RandomStreams() {}

  /** The key of a named thing under a seed. */
  public static long key(long seed, String name) {
    return mix(mix(seed) ^ Hashing.farmHashFingerprint64().hashString(name, UTF_8).asLong());
  }

  /** That thing's uniform numbers for one block of paths. */
  public static XoShiRo256PlusPlus uniforms(long key, int block) {
    SplitMix64 state = new SplitMix64(key + mix(block));
    return new XoShiRo256PlusPlus(
        state.nextLong(), state.nextLong(), state.nextLong(), state.nextLong());
  }

  /** That thing's standard normal numbers for one block of paths. */
  public static ZigguratSampler.NormalizedGaussian normals(long key, int block) {
    return ZigguratSampler.NormalizedGaussian.of(uniforms(key, block));
  }

  /** The next numbers of a stream. */
  public static double[] draw(ZigguratSampler.NormalizedGaussian normals, int count) {
    double[] draws = new double[count];
    fill(normals, draws);
    return draws;
  }

  /** The same, into an array. */
  public static void fill(ZigguratSampler.NormalizedGaussian normals, double[] draws) {
    for (int i = 0; i < draws.length; i++) {
      draws[i] = normals.sample();
    }
  }

  /** One step of SplitMix64, which the generator's authors advise for seeding it. */
  private static long mix(long input) {
    return new SplitMix64(input).nextLong();
  }
}
