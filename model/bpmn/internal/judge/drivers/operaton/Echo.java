import java.util.Map;
import org.operaton.connect.Connectors;
import org.operaton.connect.impl.*;
import org.operaton.connect.spi.*;

/** Takes the place of the HTTP connector, so that nothing leaves this process. */
class Echo extends AbstractConnector<ConnectorRequest<ConnectorResponse>, ConnectorResponse> {
  private Echo() {
    super(Connectors.HTTP_CONNECTOR_ID);
  }

  static void install() {
    new Connectors() {
      {
        registerConnector(new Echo());
      }
    };
  }

  public ConnectorRequest<ConnectorResponse> createRequest() {
    return new AbstractConnectorRequest<>(this) {};
  }

  public ConnectorResponse execute(ConnectorRequest<ConnectorResponse> request) {
    String answer = Driver.send(request.getRequestParameters());
    return new AbstractConnectorResponse() {
      protected void collectResponseParameters(Map<String, Object> response) {
        response.put("response", answer);
        response.put("statusCode", 200);
      }
    };
  }
}
