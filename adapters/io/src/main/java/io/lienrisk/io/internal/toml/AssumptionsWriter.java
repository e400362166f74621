package io.lienrisk.io.internal.toml;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lienrisk.Assessment;
import io.lienrisk.Assumptions;
import io.lienrisk.hazard.HazardCurve;
import io.lienrisk.hazard.LogisticDefault;
import io.lienrisk.internal.Decimals;
import io.lienrisk.internal.Periods;
import io.lienrisk.loan.Loan;
import io.lienrisk.outlook.LognormalOutlook;
import io.lienrisk.outlook.NormalCones;
import io.lienrisk.outlook.Outlook;
import io.lienrisk.returns.Recoveries;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Writes assumptions in the form in which they are read. */
public final class AssumptionsWriter {
  private AssumptionsWriter() {}

  /** What decided one loan's assessment: a file that reproduces it. */
  public static ObjectNode usedBy(Assessment assessment) {
    Assumptions used = assessment.assumptions();
    ObjectNode file = newFile();
    if (used.hazardCurve().isPresent()) {
      curves(file.putObject("curves"), used, assessment.exposure().loan());
    } else {
      outlook(file.putObject("outlook"), used.outlook());
      defaultModel(file.putObject("default"), used.defaultModel());
    }
    liquidation(file.putObject("liquidation"), used);
    return file;
  }

  private static ObjectNode newFile() {
    return JsonNodeFactory.instance
        .objectNode()
        .put("format_version", AssumptionsReader.FORMAT_VERSION);
  }

  private static void outlook(ObjectNode section, Outlook outlook) {
    if (outlook instanceof LognormalOutlook lognormal) {
      section
          .put("noi_growth", lognormal.noiGrowth())
          .put("noi_volatility", lognormal.noiVolatility())
          .put("value_growth", lognormal.valueGrowth())
          .put("value_volatility", lognormal.valueVolatility())
          .put("correlation", lognormal.correlation());
    } else if (outlook instanceof NormalCones cones) {
      ObjectNode table = section.putObject("cones");
      put(table, "noi_means", Arrays.stream(cones.noiMeans()));
      put(table, "noi_deviations", Arrays.stream(cones.noiDeviations()));
      put(table, "value_means", Arrays.stream(cones.valueMeans()));
      put(table, "value_deviations", Arrays.stream(cones.valueDeviations()));
      table.put("correlation", cones.correlation());
    }
    section.put("dependence", AssumptionsReader.DEPENDENCE.inverse().get(outlook.dependence()));
  }

  private static void defaultModel(ObjectNode section, LogisticDefault model) {
    section
        .put("intercept", model.intercept())
        .put("ltv", model.ltvCoefficient())
        .put("dscr", model.dscrCoefficient())
        .put("baseline_hazard", model.baselineHazard())
        .put("balloon_default", model.balloonDefault());
  }

  private static void liquidation(ObjectNode section, Assumptions used) {
    section
        .put("fire_sale_discount", used.liquidationCosts().fireSaleDiscount())
        .put("legal_costs", used.liquidationCosts().legalCosts())
        .put("fixed_costs", used.liquidationCosts().fixedCosts())
        .put("recovery_lag_months", used.recoveryLagMonths());
  }

  /** The years that the loan reaches, of curves that came from a file and so are annual. */
  private static void curves(ObjectNode section, Assumptions used, Loan loan) {
    HazardCurve hazards = used.hazardCurve().orElseThrow();
    Recoveries recoveries = used.recoveries().orElseThrow();
    int perYear = loan.frequency().periodsPerYear();
    int years = Periods.covering(loan.schedule().payoffPeriod(), perYear);
    put(section, "annual_hazards", IntStream.rangeClosed(1, years).mapToDouble(hazards::hazard));
    put(
        section,
        "annual_recoveries",
        IntStream.range(0, years).mapToDouble(year -> recoveries.rate(loan, year * perYear + 1)));
  }

  private static void put(ObjectNode section, String key, DoubleStream values) {
    ArrayNode list = section.putArray(key);
    values.forEachOrdered(list::add);
  }

  /** TOML with a heading for each table. Jackson's own writer gives only dotted keys. */
  public static String toToml(JsonNode file) {
    StringBuilder text = new StringBuilder();
    append(text, "", file);
    return text.toString();
  }

  private static void append(StringBuilder text, String path, JsonNode table) {
    for (Map.Entry<String, JsonNode> entry : table.properties()) {
      if (!entry.getValue().isObject()) {
        text.append(entry.getKey()).append(" = ").append(value(entry.getValue())).append('\n');
      }
    }
    for (Map.Entry<String, JsonNode> entry : table.properties()) {
      if (entry.getValue().isObject()) {
        text.append("\n[").append(path).append(entry.getKey()).append("]\n");
        append(text, path + entry.getKey() + ".", entry.getValue());
      }
    }
  }

  private static String value(JsonNode value) {
    if (value.isArray()) {
      return value
          .valueStream()
          .map(AssumptionsWriter::value)
          .collect(Collectors.joining(", ", "[", "]"));
    }
    return value.isDouble() ? Decimals.plain(value.doubleValue()) : value.toString();
  }
}
