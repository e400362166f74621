package io.lienrisk.spark;

import io.lienrisk.Assumptions;
import io.lienrisk.io.AssumptionsFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.apache.spark.ExceptionFailure;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** The job that .ci/spark submits to hold the shaded jar to a single machine's results. */
public final class ClusterCheck extends SparkListener {
  private final Set<String> executors = ConcurrentHashMap.newKeySet();
  private final AtomicInteger failures = new AtomicInteger();
  private final SparkSession spark;

  private ClusterCheck(SparkSession spark) {
    this.spark = spark;
  }

  /** Given TAPE, writes it. Given TAPE RESULTS ASSUMPTIONS, checks the results and more. */
  public static void main(String[] args) throws TimeoutException {
    SparkSession spark = SparkSession.builder().getOrCreate();
    try {
      if (args.length == 1) {
        MadeUpBook.tape(spark).repartition(3).write().parquet(args[0]);
      } else {
        new ClusterCheck(spark).run(args[0], args[1], AssumptionsFile.read(Path.of(args[2])));
      }
    } finally {
      spark.stop();
    }
  }

  private void run(String tapeFolder, String resultsFolder, Assumptions assumptions)
      throws TimeoutException {
    spark.sparkContext().addSparkListener(this);
    List<Row> expected = MadeUpBook.assessed(assumptions);
    same("the example's Parquet", expected, MadeUpBook.byId(spark.read().parquet(resultsFolder)));

    Dataset<Row> tape = spark.read().parquet(tapeFolder);
    Supplier<Object> assess =
        () -> MadeUpBook.byId(SparkCreditRisk.assess(tape.repartition(7), assumptions));
    Supplier<Object> simulate = () -> SparkCreditRisk.simulate(tape, assumptions, 5);
    same("simulate", MadeUpBook.simulated(assumptions, 5), simulate.get());
    Dataset<Row> bad = tape.limit(1).withColumn("rate", tape.col("rate").plus(5));
    String error = SparkCreditRisk.assess(bad, assumptions).first().getAs("error");
    same("a bad row's error", true, error.startsWith("rate must be"));

    spark.sparkContext().setLocalProperty(FailingTasks.SWITCH, "on");
    same("assess with retries", expected, retried(assess));
    same("simulate with retries", MadeUpBook.simulated(assumptions, 5), retried(simulate));
    same("executors that ran tasks", Set.of("0", "1"), executors);
  }

  /** Each job reads in one stage and models in another, and both have to have failed. */
  private Object retried(Supplier<Object> job) throws TimeoutException {
    failures.set(0);
    Object result = job.get();
    spark.sparkContext().listenerBus().waitUntilEmpty();
    same(failures + " tasks failed", true, failures.get() >= 2);
    return result;
  }

  @Override
  public void onTaskEnd(SparkListenerTaskEnd task) {
    executors.add(task.taskInfo().executorId());
    if (task.reason() instanceof ExceptionFailure failure
        && failure.toErrorString().contains(FailingTasks.MESSAGE)) {
      failures.incrementAndGet();
    }
  }

  private void same(String what, Object expected, Object actual) {
    if (!expected.equals(actual)) {
      throw new AssertionError(what + ": expected " + expected + ", but was " + actual);
    }
    System.out.println("Spark " + spark.version() + " as expected: " + what);
  }
}
