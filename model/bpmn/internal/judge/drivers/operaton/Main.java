import com.google.gson.*;
import java.io.*;
import java.nio.charset.StandardCharsets;
import java.util.*;
import org.operaton.bpm.engine.*;
import org.operaton.bpm.engine.externaltask.ExternalTask;
import org.operaton.bpm.engine.form.*;
import org.operaton.bpm.engine.impl.cfg.*;
import org.operaton.bpm.engine.impl.persistence.entity.*;
import org.operaton.bpm.engine.impl.util.ClockUtil;
import org.operaton.bpm.engine.runtime.*;
import org.operaton.bpm.engine.task.Task;
import org.operaton.connect.plugin.impl.ConnectProcessEnginePlugin;

/** Drives Operaton. */
public class Main extends Driver {
  private final ProcessEngine engine;
  private final RuntimeService runtime;
  private final Map<String, String> jobElements = new HashMap<>();
  private String deployment;

  public static void main(String[] args) throws IOException {
    new Main().serve();
  }

  Main() {
    ProcessEngineConfigurationImpl settings = new StandaloneInMemProcessEngineConfiguration();
    settings.setJdbcUrl("jdbc:h2:mem:judge;DB_CLOSE_DELAY=-1;QUERY_CACHE_SIZE=256");
    settings.setJobExecutorActivate(false).setHistory("none");
    settings.setMetricsEnabled(false).setCmmnEnabled(false);
    settings.setEnforceHistoryTimeToLive(false);
    settings.setCustomPostBPMNParseListeners(new ArrayList<>(List.of(new Trail())));
    settings.getProcessEnginePlugins().add(new ConnectProcessEnginePlugin());
    engine = settings.buildProcessEngine();
    runtime = engine.getRuntimeService();
    Echo.install();
    ClockUtil.setCurrentTime(NOW);
  }

  void deploy(Map<String, String> files) {
    if (deployment != null) engine.getRepositoryService().deleteDeployment(deployment, true, true, true);
    deployment = null;
    var builder = engine.getRepositoryService().createDeployment();
    files.forEach(builder::addString);
    deployment = builder.deploy().getId();
    jobElements.clear();
    engine.getManagementService().createJobDefinitionQuery().list().forEach(d -> jobElements.put(d.getId(), d.getActivityId()));
  }

  void start(String process, Map<String, Object> variables) {
    for (ProcessInstance old : runtime.createProcessInstanceQuery().rootProcessInstances().list()) {
      runtime.deleteProcessInstance(old.getId(), "", true, true, true);
    }
    runtime.startProcessInstanceByKey(process, "case", variables);
  }

  void finish(Offer offer, Map<String, Object> variables, long answer) {
    switch (offer.kind) {
      case "task" -> engine.getFormService().submitTaskForm(offer.id, variables);
      case "work" -> engine.getExternalTaskService().complete(locked(offer), "worker", variables);
      case "message" -> {
        EventSubscription waiting = runtime.createEventSubscriptionQuery().eventSubscriptionId(offer.id).singleResult();
        runtime.messageEventReceived(waiting.getEventName(), waiting.getExecutionId(), variables);
      }
      default -> engine.getManagementService().executeJob(offer.id);
    }
  }

  void fail(Offer offer, String code, String message) {
    engine.getExternalTaskService().handleBpmnError(locked(offer), "worker", code, message);
  }

  private String locked(Offer offer) {
    engine.getExternalTaskService().lock(offer.id, "worker", 1000);
    return offer.id;
  }

  List<Offer> offers() {
    List<Offer> offers = new ArrayList<>();
    engine.getTaskService().createTaskQuery().initializeFormKeys().list().forEach(task -> offers.add(offer(task)));
    for (ExternalTask work : engine.getExternalTaskService().createExternalTaskQuery().list()) {
      Offer offer = new Offer("work", work.getId(), work.getActivityId());
      offer.show("topic", work.getTopicName());
      offer.show("priority", work.getPriority());
      showInputs(offer, work.getExecutionId());
      offers.add(offer);
    }
    for (Job job : engine.getManagementService().createJobQuery().list()) {
      Offer offer = new Offer(job instanceof TimerEntity ? "timer" : "job", job.getId(), jobElements.get(job.getJobDefinitionId()));
      if (job instanceof TimerEntity) offer.due(job.getDuedate());
      offers.add(offer);
    }
    for (EventSubscription waiting : runtime.createEventSubscriptionQuery().eventType("message").list()) {
      if (waiting.getExecutionId() == null) continue;
      Offer offer = new Offer("message", waiting.getId(), waiting.getActivityId());
      offer.show("name", waiting.getEventName());
      offers.add(offer);
    }
    return offers;
  }

  private Map<String, Object> showInputs(Offer offer, String execution) {
    Map<String, Object> variables = runtime.getVariables(execution);
    offer.variables = plain(variables);
    for (String name : Trail.inputs.getOrDefault(offer.element, List.of())) offer.show("input " + name, variables.get(name));
    return variables;
  }

  private Offer offer(Task task) {
    Offer offer = new Offer("task", task.getId(), task.getTaskDefinitionKey());
    offer.show("name", task.getName());
    offer.show("description", task.getDescription());
    offer.show("assignee", task.getAssignee());
    offer.show("owner", task.getOwner());
    offer.show("priority", task.getPriority());
    offer.show("due", task.getDueDate());
    offer.show("follow up", task.getFollowUpDate());
    offer.show("form", task.getFormKey());
    offer.show("own", engine.getTaskService().getVariablesLocal(task.getId()));
    engine.getTaskService().getIdentityLinksForTask(task.getId()).forEach(link -> offer.show("for " + link.getUserId() + " " + link.getGroupId(), link.getType()));
    Map<String, Object> variables = showInputs(offer, task.getExecutionId());
    TaskFormData form = engine.getFormService().getTaskFormData(task.getId());
    for (FormField field : form.getFormFields()) {
      offer.show("field " + field.getId(), Arrays.asList(field.getLabel(), field.getDefaultValue(), field.getValue().getValue()));
      if (field.getValidationConstraints().stream().noneMatch(c -> c.getName().equals("readonly"))) offer.fields.add(field.getId());
    }
    for (FormProperty property : form.getFormProperties()) {
      offer.show("field " + property.getId(), Arrays.asList(property.getName(), property.getValue()));
      if (property.isWritable()) offer.fields.add(property.getId());
    }
    if (task.getOperatonFormRef() != null) {
      Reader file = new InputStreamReader(engine.getFormService().getDeployedTaskForm(task.getId()), StandardCharsets.UTF_8);
      offer.show("form", task.getOperatonFormRef().getKey());
      showComponents(offer, JsonParser.parseReader(file).getAsJsonObject(), variables);
    }
    return offer;
  }

  /** Does a task list's part: it fills each field of the form that the engine hands it. */
  private static void showComponents(Offer offer, JsonObject component, Map<String, Object> variables) {
    if (component.has("key")) {
      String key = component.get("key").getAsString();
      Object value = variables;
      for (String part : key.split("\\.")) value = value instanceof Map<?, ?> record ? record.get(part) : null;
      offer.show("field " + key, value);
      if (!component.has("readonly") && !component.has("disabled")) offer.fields.add(key);
    }
    if (component.has("components")) component.getAsJsonArray("components").forEach(inner -> showComponents(offer, inner.getAsJsonObject(), variables));
  }
}
