import java.util.*;
import java.util.stream.LongStream;
import org.flowable.common.engine.api.delegate.event.*;
import org.flowable.common.engine.impl.history.HistoryLevel;
import org.flowable.dmn.engine.configurator.DmnEngineConfigurator;
import org.flowable.engine.ProcessEngine;
import org.flowable.engine.delegate.DelegateExecution;
import org.flowable.engine.delegate.event.*;
import org.flowable.engine.impl.cfg.StandaloneInMemProcessEngineConfiguration;
import org.flowable.engine.impl.delegate.FlowableCollectionHandler;
import org.flowable.engine.impl.persistence.entity.ExecutionEntity;
import org.flowable.http.common.api.HttpResponse;

/** Builds an engine that records its steps, and whose HTTP and mail never leave this process. */
public class Setup extends AbstractFlowableEngineEventListener {
  static ProcessEngine engine() {
    var settings = new StandaloneInMemProcessEngineConfiguration();
    settings.setJdbcUrl("jdbc:h2:mem:judge;DB_CLOSE_DELAY=-1;QUERY_CACHE_SIZE=256");
    settings.setAsyncExecutorActivate(false).setHistoryLevel(HistoryLevel.NONE);
    settings.setDisableIdmEngine(true).setDisableEventRegistry(true);
    settings.setCreateDiagramOnDeploy(false);
    settings.addConfigurator(new DmnEngineConfigurator());
    settings.setEventListeners(List.of(new Setup()));
    settings.getHttpClientConfig().setHttpClient(request -> () -> {
      HttpResponse response = new HttpResponse(200);
      response.setBody(Driver.send(Arrays.asList(request.getUrl(), request.getHttpHeadersAsString(), request.getBody())));
      return response;
    });
    settings.setDefaultMailClient(request -> () -> {
      var mail = request.message();
      String answer = Driver.send(Arrays.asList(mail.getTo(), mail.getSubject(), mail.getPlainContent(), mail.getHtmlContent()));
      return () -> answer;
    });
    ProcessEngine engine = settings.buildProcessEngine();
    settings.getClock().setCurrentTime(Driver.NOW);
    return engine;
  }

  @Override
  protected void activityStarted(FlowableActivityEvent event) {
    Driver.record("start", event.getActivityId(), null);
  }

  @Override
  protected void processStarted(FlowableProcessStartedEvent event) {
    ExecutionEntity instance = ((ExecutionEntity) event.getEntity()).getProcessInstance();
    Map<String, Object> given = new HashMap<>(instance.getVariables());
    given.put("business key", instance.getBusinessKey());
    given.put("instance name", instance.getName());
    Driver.record("begin", instance.getProcessDefinitionKey(), given);
  }

  /** Stands in for a diagram's own collection handler: a number is that many items. */
  public static class Count implements FlowableCollectionHandler {
    public Collection<?> resolveCollection(Object number, DelegateExecution execution) {
      return LongStream.range(0, Long.parseLong(number.toString())).boxed().toList();
    }
  }
}
