package io.lienrisk.benchmarks;

import io.lienrisk.Assessment;
import io.lienrisk.Assumptions;
import io.lienrisk.CreditRisk;
import io.lienrisk.Outcome;
import io.lienrisk.collateral.Exposure;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * A batch of 1,000 assessments, on one thread and on two. Two threads can leave the JIT no core of
 * its own, so it needs a longer warm-up.
 */
@Warmup(iterations = 8, time = 1)
public class BatchBenchmark extends Defaults {
  @Param({"1", "2"})
  public int threads = 1;

  private final CreditRisk risk = CreditRisk.of(Assumptions.defaults());
  private final List<Exposure> book = MadeUp.book(1000);
  private ExecutorService pool = Executors.newSingleThreadExecutor();

  @Setup
  public void start() {
    pool = Executors.newFixedThreadPool(threads);
  }

  @TearDown
  public void stop() {
    pool.shutdown();
  }

  @Benchmark
  public List<Outcome<Assessment>> assessAll() {
    return risk.assessAll(book, pool);
  }
}
