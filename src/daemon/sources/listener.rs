//! The event source for the browser: it takes Competitive Companion's POST, on loopback only.

use std::convert::Infallible;
use std::io::ErrorKind;
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr};
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use hyper::body::Incoming;
use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper::{Request, Response, StatusCode};
use hyper_util::rt::TokioIo;
use tokio::net::{TcpListener, TcpStream};
use tokio::sync::{Semaphore, oneshot};
use tokio::time::{sleep, timeout};
use tracing::{info, warn};

use super::request::{self, PATIENCE};
use crate::base::file;
use crate::base::workspace::Workspace;
use crate::daemon::event::{Event, FileChange, Hint, Sender};
use crate::loopback::plain_text;
use crate::project;
use crate::settings::Settings;

/// One of the ports that the extension tries without being told to.
pub const DEFAULT_PORT: u16 = 10043;
const RETRY: Duration = Duration::from_secs(1);
const MAX_CONNECTIONS: usize = 64;

/// Listens wherever the settings say, or not at all.
pub struct Listener {
    /// For settings that name none.
    fallback_port: Option<u16>,
    sender: Sender,
    running: Option<ServerThread>,
}

#[derive(Clone, PartialEq)]
struct Address {
    port: u16,
    inbox: PathBuf,
}

impl Listener {
    pub fn new(fallback_port: Option<u16>, sender: Sender) -> Self {
        Self {
            fallback_port,
            sender,
            running: None,
        }
    }

    /// Starts, moves or stops, as the settings ask.
    pub fn follow(&mut self, workspace: &Workspace, settings: &Settings) {
        let port = settings.listen_port.or(self.fallback_port);
        let wanted = port.map(|port| Address {
            port,
            inbox: project::inbox_of(workspace, settings),
        });
        let current = self.running.as_ref().map(|running| &running.server.address);
        if current == wanted.as_ref() {
            return;
        }
        self.stop();
        if let Some(address) = wanted {
            self.running = Some(ServerThread::start(address, self.sender.clone()));
        }
    }

    /// The one that it has, and does not only ask for.
    pub fn port(&self) -> Option<u16> {
        let server = &self.running.as_ref()?.server;
        let has_it = server.is_listening.load(Ordering::Relaxed);
        has_it.then_some(server.address.port)
    }

    pub fn is_wanted(&self) -> bool {
        self.running.is_some()
    }

    /// Waits, so that the port is free for the next one.
    fn stop(&mut self) {
        if let Some(running) = self.running.take() {
            drop(running.keep_serving);
            let _ = running.thread.join();
        }
    }
}

impl Drop for Listener {
    fn drop(&mut self) {
        self.stop();
    }
}

struct ServerThread {
    server: Arc<Server>,
    /// The thread serves until this is dropped.
    keep_serving: oneshot::Sender<()>,
    thread: JoinHandle<()>,
}

impl ServerThread {
    fn start(address: Address, sender: Sender) -> Self {
        let (keep_serving, stopped) = oneshot::channel();
        let server = Arc::new(Server {
            address,
            sender,
            is_listening: AtomicBool::new(false),
        });
        Self {
            server: server.clone(),
            keep_serving,
            thread: thread::spawn(move || server.run(stopped)),
        }
    }
}

struct Server {
    address: Address,
    sender: Sender,
    is_listening: AtomicBool,
}

impl Server {
    fn run(self: Arc<Self>, stopped: oneshot::Receiver<()>) {
        let runtime = tokio::runtime::Builder::new_current_thread()
            .enable_all()
            .build();
        match runtime {
            Ok(runtime) => {
                runtime.spawn(self.clone().accept(Ipv6Addr::LOCALHOST.into()));
                runtime.spawn(self.accept(Ipv4Addr::LOCALHOST.into()));
                let _ = runtime.block_on(stopped);
            }
            Err(error) => warn!("cannot listen: {}", file::cause(&error)),
        }
    }

    async fn bind(&self, ip: IpAddr) -> Option<TcpListener> {
        let port = self.address.port;
        let mut has_warned = false;
        loop {
            let error = match TcpListener::bind((ip, port)).await {
                Ok(socket) => return Some(socket),
                Err(error) => error,
            };
            if ip.is_ipv6() && error.kind() != ErrorKind::AddrInUse {
                // The machine has no IPv6.
                return None;
            }
            if !has_warned {
                has_warned = true;
                let cause = file::cause(&error);
                warn!("cannot listen on port {port} of {ip}: {cause}; trying again until it works");
            }
            sleep(RETRY).await;
        }
    }

    async fn accept(self: Arc<Self>, ip: IpAddr) {
        let Some(socket) = self.bind(ip).await else {
            return;
        };
        if ip.is_ipv4() {
            let port = self.address.port;
            self.is_listening.store(true, Ordering::Relaxed);
            self.sender.send(Event::Listening);
            info!("listening for Competitive Companion on port {port}");
        }
        let permits = Arc::new(Semaphore::new(MAX_CONNECTIONS));
        while let Ok(permit) = permits.clone().acquire_owned().await {
            let Ok((stream, _)) = socket.accept().await else {
                sleep(RETRY).await;
                continue;
            };
            let server = self.clone();
            tokio::spawn(async move {
                server.serve(stream).await;
                drop(permit);
            });
        }
    }

    async fn serve(&self, stream: TcpStream) {
        let service = service_fn(async |request| Ok::<_, Infallible>(self.answer(request).await));
        let connection = http1::Builder::new()
            .keep_alive(false)
            .serve_connection(TokioIo::new(stream), service);
        // One that stalls in its headers is dropped with no answer; one that stalls in its body
        // gets one first.
        let _ = timeout(PATIENCE + RETRY, connection).await;
    }

    async fn answer(&self, request: Request<Incoming>) -> Response<String> {
        match request::save(request, &self.address.inbox).await {
            Ok(path) => {
                self.sender.send(Event::File(FileChange {
                    path,
                    hint: Hint::Done,
                    is_gone: false,
                }));
                plain_text(StatusCode::OK, "saved")
            }
            Err(refusal) => {
                warn!("a request is refused: {}", refusal.cause);
                plain_text(refusal.status, &refusal.cause)
            }
        }
    }
}
