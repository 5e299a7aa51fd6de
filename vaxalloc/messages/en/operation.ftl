### Failures of the service, and of the way to it.

service-failed = The service's log has the cause, under the request id { $request_id }.

## The Python client and the command line make these themselves.

proxy-refused-size = A proxy in front of the service refused the request's { $bytes } bytes as too large. Ask whoever runs the service to raise the proxy's limit, which in nginx is client_max_body_size.
new-token-lost = The reply with the new token was lost, and the old token no longer works. Ask the coordinator for a new one.
fault-count = There are { $count } faults in all.
