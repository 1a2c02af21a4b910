//! Serves one message on loopback: once, to the extension cph-submit alone, for a few seconds.

use std::convert::Infallible;
use std::io::{self, ErrorKind};
use std::net::{Ipv4Addr, Ipv6Addr};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use hyper::body::Incoming;
use hyper::header::{CACHE_CONTROL, CONTENT_TYPE};
use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper::{Method, Request, Response, StatusCode};
use hyper_util::rt::TokioIo;
use tokio::net::{TcpListener, TcpStream};
use tokio::sync::Notify;
use tokio::time::{sleep, timeout};

use crate::base::file;
use crate::loopback::{check_sender, plain_text};

/// The extension asks here and nowhere else.
const PORT: u16 = 27121;
/// It asks every three seconds.
const PATIENCE: Duration = Duration::from_secs(8);

struct Offer {
    /// Nothing once it has been taken.
    message: Mutex<Option<String>>,
    delivered: Notify,
}

/// `on_ready` is called once the port is open.
pub fn offer(message: String, on_ready: impl FnOnce()) -> Result<(), String> {
    let offer = Arc::new(Offer {
        message: Mutex::new(Some(message)),
        delivered: Notify::new(),
    });
    let runtime = tokio::runtime::Builder::new_current_thread()
        .enable_all()
        .build()
        .map_err(|error| file::cause(&error))?;
    runtime.block_on(async {
        for socket in bind().await.map_err(|error| cannot_listen(&error))? {
            tokio::spawn(offer.clone().accept(socket));
        }
        on_ready();
        if timeout(PATIENCE, offer.delivered.notified()).await.is_ok() {
            return Ok(());
        }
        if offer.take().is_none() {
            return Err("the extension hung up; see on the site whether it submitted".to_owned());
        }
        Err(format!(
            "nothing collected it in {} seconds, so it is NOT submitted; open a browser that has \
             the extension cph-submit, or use --via clipboard",
            PATIENCE.as_secs()
        ))
    })
}

/// To a browser, `localhost` is either address.
async fn bind() -> io::Result<Vec<TcpListener>> {
    let mut sockets = vec![TcpListener::bind((Ipv4Addr::LOCALHOST, PORT)).await?];
    match TcpListener::bind((Ipv6Addr::LOCALHOST, PORT)).await {
        Ok(socket) => sockets.push(socket),
        Err(error) if error.kind() == ErrorKind::AddrInUse => return Err(error),
        // The machine has no IPv6.
        Err(_) => {}
    }
    Ok(sockets)
}

fn cannot_listen(error: &io::Error) -> String {
    format!(
        "port {PORT}: {}, so it is NOT submitted; turn off cph in VS Code, which takes that port, \
         or use --via clipboard",
        file::cause(error)
    )
}

impl Offer {
    fn take(&self) -> Option<String> {
        self.message.lock().ok()?.take()
    }

    async fn accept(self: Arc<Self>, socket: TcpListener) {
        loop {
            match socket.accept().await {
                Ok((stream, _)) => drop(tokio::spawn(self.clone().serve(stream))),
                Err(_) => sleep(Duration::from_millis(100)).await,
            }
        }
    }

    async fn serve(self: Arc<Self>, stream: TcpStream) {
        let has_the_message = AtomicBool::new(false);
        let service = service_fn(async |request: Request<Incoming>| {
            let response = self.answer(&request);
            has_the_message.store(response.status().is_success(), Ordering::Relaxed);
            Ok::<_, Infallible>(response)
        });
        let sent = http1::Builder::new()
            .keep_alive(false)
            .serve_connection(TokioIo::new(stream), service)
            .await;
        if sent.is_ok() && has_the_message.load(Ordering::Relaxed) {
            self.delivered.notify_one();
        }
    }

    /// A page can add the header only if we allow it in answer to `OPTIONS`, which we never do.
    fn answer(&self, request: &Request<Incoming>) -> Response<String> {
        let headers = request.headers();
        if let Err(cause) = check_sender(headers) {
            return plain_text(StatusCode::FORBIDDEN, &cause);
        }
        let is_the_extension = request.method() == Method::GET
            && request.uri().path() == "/getSubmit"
            && headers.get("cph-submit").is_some_and(|it| it == "true");
        if !is_the_extension {
            return plain_text(StatusCode::FORBIDDEN, "this is only for cph-submit");
        }
        let Some(message) = self.take() else {
            return plain_text(StatusCode::GONE, "it has been collected");
        };
        Response::builder()
            .header(CONTENT_TYPE, "application/json")
            .header(CACHE_CONTROL, "no-store")
            .body(message)
            .unwrap_or_default()
    }
}
