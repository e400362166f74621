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

/** A batch of 1,000 assessments, on one thread and on two. */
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
