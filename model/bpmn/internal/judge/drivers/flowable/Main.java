import java.io.IOException;
import java.time.Duration;
import java.util.*;
import org.flowable.bpmn.model.ExternalWorkerServiceTask;
import org.flowable.engine.*;
import org.flowable.engine.form.FormProperty;
import org.flowable.engine.runtime.ProcessInstance;
import org.flowable.eventsubscription.api.EventSubscription;
import org.flowable.job.api.*;
import org.flowable.task.api.Task;

/** Drives Flowable. */
public class Main extends Driver {
  private final ProcessEngine engine = Setup.engine();
  private final RuntimeService runtime = engine.getRuntimeService();
  private final ManagementService jobs = engine.getManagementService();
  private final Map<String, AcquiredExternalWorkerJob> acquired = new HashMap<>();
  private String deployment;

  public static void main(String[] args) throws IOException {
    new Main().serve();
  }

  private void endAll() {
    acquired.clear();
    for (ProcessInstance old : runtime.createProcessInstanceQuery().excludeSubprocesses(true).list()) {
      runtime.deleteProcessInstance(old.getId(), "");
    }
  }

  void deploy(Map<String, String> files) {
    endAll();
    if (deployment != null) engine.getRepositoryService().deleteDeployment(deployment, true);
    deployment = null;
    var builder = engine.getRepositoryService().createDeployment();
    files.forEach(builder::addString);
    deployment = builder.deploy().getId();
  }

  void start(String process, Map<String, Object> variables) {
    endAll();
    runtime.startProcessInstanceByKey(process, "case", variables);
  }

  void finish(Offer offer, Map<String, Object> variables, long answer) {
    switch (offer.kind) {
      case "task" -> submit(offer, variables);
      case "work" -> {
        definition(acquired.get(offer.id)).getOutParameters().forEach(out -> variables.putIfAbsent(out.getSource(), answer));
        jobs.createExternalWorkerCompletionBuilder(offer.id, "worker").variables(variables).complete();
      }
      case "message" -> {
        EventSubscription waiting = runtime.createEventSubscriptionQuery().id(offer.id).singleResult();
        runtime.messageEventReceived(waiting.getEventName(), waiting.getExecutionId(), variables);
      }
      case "timer" -> jobs.executeJob(jobs.moveTimerToExecutableJob(offer.id).getId());
      default -> jobs.executeJob(offer.id);
    }
  }

  /** A form takes text, and converts it by the types of its fields. */
  private void submit(Offer offer, Map<String, Object> variables) {
    if (offer.shown.keySet().stream().noneMatch(what -> what.startsWith("field "))) {
      engine.getTaskService().complete(offer.id, variables);
      return;
    }
    Map<String, String> typed = new HashMap<>();
    variables.forEach((name, value) -> {
      if (offer.fields.contains(name)) typed.put(name, String.valueOf(value));
      else engine.getTaskService().setVariable(offer.id, name, value);
    });
    engine.getFormService().submitTaskFormData(offer.id, typed);
  }

  void fail(Offer offer, String code, String message) {
    jobs.createExternalWorkerCompletionBuilder(offer.id, "worker").bpmnError(code);
  }

  List<Offer> offers() {
    List<Offer> offers = new ArrayList<>();
    engine.getTaskService().createTaskQuery().list().forEach(task -> offers.add(offer(task)));
    jobs.createExternalWorkerJobQuery().list().forEach(work -> offers.add(offer(work)));
    jobs.createJobQuery().list().forEach(job -> offers.add(new Offer("job", job.getId(), job.getElementId())));
    for (Job timer : jobs.createTimerJobQuery().list()) {
      Offer offer = new Offer("timer", timer.getId(), timer.getElementId());
      offer.due(timer.getDuedate());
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

  private Offer offer(ExternalWorkerJob work) {
    Offer offer = new Offer("work", work.getId(), work.getElementId());
    String topic = work.getJobHandlerConfiguration();
    if (!acquired.containsKey(work.getId())) {
      jobs.createExternalWorkerJobAcquireBuilder().topic(topic, Duration.ofHours(1)).acquireAndLock(100, "worker").forEach(job -> acquired.put(job.getId(), job));
    }
    offer.show("topic", topic);
    offer.variables = plain(runtime.getVariables(work.getExecutionId()));
    if (!definition(work).getInParameters().isEmpty()) offer.show("inputs", acquired.get(work.getId()).getVariables());
    return offer;
  }

  private ExternalWorkerServiceTask definition(ExternalWorkerJob work) {
    return (ExternalWorkerServiceTask) engine.getRepositoryService().getBpmnModel(work.getProcessDefinitionId()).getFlowElement(work.getElementId());
  }

  private Offer offer(Task task) {
    Offer offer = new Offer("task", task.getId(), task.getTaskDefinitionKey());
    offer.show("name", task.getName());
    offer.show("description", task.getDescription());
    offer.show("assignee", task.getAssignee());
    offer.show("owner", task.getOwner());
    offer.show("category", task.getCategory());
    offer.show("priority", task.getPriority());
    offer.show("due", task.getDueDate());
    offer.show("form", task.getFormKey());
    offer.show("own", engine.getTaskService().getVariablesLocal(task.getId()));
    engine.getTaskService().getIdentityLinksForTask(task.getId()).forEach(link -> offer.show("for " + link.getUserId() + " " + link.getGroupId(), link.getType()));
    offer.variables = plain(engine.getTaskService().getVariables(task.getId()));
    for (FormProperty property : engine.getFormService().getTaskFormData(task.getId()).getFormProperties()) {
      offer.show("field " + property.getId(), Arrays.asList(property.getName(), property.getValue()));
      if (property.isWritable()) offer.fields.add(property.getId());
    }
    return offer;
  }
}
