import java.util.*;
import org.operaton.bpm.engine.delegate.ExecutionListener;
import org.operaton.bpm.engine.impl.bpmn.parser.AbstractBpmnParseListener;
import org.operaton.bpm.engine.impl.persistence.entity.ProcessDefinitionEntity;
import org.operaton.bpm.engine.impl.pvm.process.*;
import org.operaton.bpm.engine.impl.util.xml.Element;

/** Records each step of the engine, and what each process is given as it begins. */
class Trail extends AbstractBpmnParseListener {
  /** The names of each activity's input parameters, as the engine parsed them. */
  static final Map<String, List<String>> inputs = new HashMap<>();

  @Override
  public void parseProcess(Element element, ProcessDefinitionEntity process) {
    process.addListener("start", (ExecutionListener) e -> {
      Map<String, Object> given = new HashMap<>(e.getVariables());
      given.put("business key", e.getProcessBusinessKey());
      Driver.record("begin", process.getKey(), given);
    }, 0);
    watch(process);
  }

  private static void watch(ScopeImpl scope) {
    for (ActivityImpl activity : scope.getActivities()) {
      String id = activity.getId();
      var mapping = activity.getIoMapping();
      inputs.put(id, mapping == null ? List.of() : mapping.getInputParameters().stream().map(p -> p.getName()).toList());
      activity.addListener("start", (ExecutionListener) e -> Driver.record("start", id, null));
      activity.addListener("end", (ExecutionListener) e -> Driver.record("end", id, e.getVariables()));
      for (var flow : activity.getOutgoingTransitions()) {
        ((TransitionImpl) flow).addListener("take", (ExecutionListener) e -> Driver.record("take", flow.getId(), null));
      }
      watch(activity);
    }
  }
}
