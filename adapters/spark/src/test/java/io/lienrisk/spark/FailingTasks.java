package io.lienrisk.spark;

import org.apache.spark.TaskContext;
import org.apache.spark.api.plugin.DriverPlugin;
import org.apache.spark.api.plugin.ExecutorPlugin;
import org.apache.spark.api.plugin.SparkPlugin;
import org.apache.spark.util.TaskCompletionListener;

/** Fails the first attempt at each stage's first task, after it has done its work. */
public final class FailingTasks implements SparkPlugin {
  /** The local property that turns it on for a thread's jobs. */
  static final String SWITCH = "lienrisk.test.failing";

  static final String MESSAGE = "This task fails on purpose";

  @Override
  public DriverPlugin driverPlugin() {
    return null;
  }

  @Override
  public ExecutorPlugin executorPlugin() {
    return new ExecutorPlugin() {
      @Override
      public void onTaskStart() {
        TaskContext task = TaskContext.get();
        if (task.getLocalProperty(SWITCH) != null
            && task.partitionId() == 0
            && task.attemptNumber() == 0) {
          // Spark only logs what a plugin throws, but a listener's exception fails the task.
          TaskCompletionListener failure =
              done -> {
                throw new IllegalStateException(MESSAGE);
              };
          task.addTaskCompletionListener(failure);
        }
      }
    };
  }
}
