import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.ToNumberPolicy;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.*;

/** Answers the requests of driver.go, one line of JSON each. It knows nothing of labels. */
abstract class Driver {
  /** The clock stands still, so that dates differ only where a diagram makes them. */
  static final Date NOW = new Date(1_700_000_000_000L);

  static class Request {
    String op, id, code, message;
    long answer;
    Map<String, String> files;
    Map<String, Object> variables = new HashMap<>();
  }

  static class Offer {
    String kind, id, element;
    Map<String, Object> shown = new TreeMap<>();
    Object variables;
    List<String> fields = new ArrayList<>();
    long hours;

    Offer(String kind, String id, String element) {
      this.kind = kind;
      this.id = id;
      this.element = element;
    }

    void show(String what, Object value) {
      if (value != null && !(value instanceof Map<?, ?> map && map.isEmpty())) shown.put(what, plain(value));
    }

    void due(Date date) {
      hours = (date.getTime() - NOW.getTime()) / 3_600_000;
    }
  }

  static class Event {
    String kind, element;
    Object data;
  }

  private static final List<Event> trail = new ArrayList<>();
  private static String current;

  static void record(String kind, String element, Object data) {
    Event event = new Event();
    event.kind = kind;
    event.element = element;
    event.data = plain(data);
    trail.add(event);
    if (kind.equals("start")) current = element;
  }

  /** Stands in for the network: notes what the running activity sends, and echoes it. */
  static String send(Object request) {
    record("send", current, request);
    return "re " + plain(request);
  }

  static Object plain(Object value) {
    if (value instanceof Map<?, ?> map) {
      Map<String, Object> copy = new TreeMap<>();
      map.forEach((key, item) -> copy.put(String.valueOf(key), plain(item)));
      return copy;
    }
    if (value instanceof Iterable<?> items && !value.getClass().getName().contains("jackson")) {
      List<Object> copy = new ArrayList<>();
      items.forEach(item -> copy.add(plain(item)));
      return copy;
    }
    return value == null || value instanceof Number || value instanceof Boolean ? value : value.toString();
  }

  /** Replaces what was deployed. */
  abstract void deploy(Map<String, String> files);

  /** Ends all instances, and starts one. */
  abstract void start(String process, Map<String, Object> variables);

  abstract void finish(Offer offer, Map<String, Object> variables, long answer);

  /** Lets a worker report a business error. */
  abstract void fail(Offer offer, String code, String message);

  abstract List<Offer> offers();

  void serve() throws IOException {
    Gson gson = new GsonBuilder().setObjectToNumberStrategy(ToNumberPolicy.LONG_OR_DOUBLE).create();
    PrintStream replies = new PrintStream(System.out, true, StandardCharsets.UTF_8);
    System.setOut(System.err);
    BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    List<Offer> offers = List.of();
    for (String line; (line = requests.readLine()) != null; ) {
      Request request = gson.fromJson(line, Request.class);
      Offer offer = offers.stream().filter(o -> o.id.equals(request.id)).findFirst().orElse(null);
      String error = "";
      try {
        switch (request.op) {
          case "deploy" -> deploy(request.files);
          case "start" -> start(request.id, request.variables);
          case "fail" -> fail(offer, request.code, request.message);
          default -> finish(offer, request.variables, request.answer);
        }
        offers = request.op.equals("deploy") ? new ArrayList<>() : offers();
        // Identifiers count up, so this is the order of creation.
        offers.sort(Comparator.comparingLong(o -> Long.parseLong(o.id)));
      } catch (Exception | AssertionError e) {
        error = e.getCause() == null ? e.toString() : e + ": " + e.getCause();
        trail.clear();
      }
      replies.println(gson.toJson(Map.of("error", error, "offers", offers, "trail", trail)));
      trail.clear();
    }
    System.exit(0);
  }
}
