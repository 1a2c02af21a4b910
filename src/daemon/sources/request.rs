//! Checks a request to the listener, and saves its problem in the inbox.

use std::path::{Path, PathBuf};
use std::time::Duration;

use http_body_util::{BodyExt, LengthLimitError, Limited};
use hyper::body::{Body, Bytes, Incoming};
use hyper::header::CONTENT_TYPE;
use hyper::{Method, Request, StatusCode};
use serde::de::IgnoredAny;
use tokio::time::timeout;

use crate::base::file::{self, Limit};
use crate::inbox::{self, DepositError};
use crate::loopback::{check_sender, header_values};

/// For a whole request.
pub const PATIENCE: Duration = Duration::from_secs(5);

pub struct Refusal {
    pub status: StatusCode,
    pub cause: String,
}

fn refuse<T>(status: StatusCode, cause: impl Into<String>) -> Result<T, Refusal> {
    let cause = cause.into();
    Err(Refusal { status, cause })
}

/// Gives the path of the new descriptor.
pub async fn save(request: Request<Incoming>, inbox: &Path) -> Result<PathBuf, Refusal> {
    check_headers(&request)?;
    let bytes = read_body(request.into_body()).await?;
    if let Err(error) = serde_json::from_slice::<IgnoredAny>(&bytes) {
        return refuse(StatusCode::BAD_REQUEST, format!("it is not JSON: {error}"));
    }
    match inbox::deposit(inbox, &bytes) {
        Ok(path) => Ok(path),
        Err(DepositError::Descriptor(fault)) => refuse(StatusCode::BAD_REQUEST, fault.to_string()),
        Err(DepositError::Disk(error)) => {
            let cause = format!("it cannot be saved in the inbox: {}", file::cause(&error));
            refuse(StatusCode::INTERNAL_SERVER_ERROR, cause)
        }
    }
}

async fn read_body(body: Incoming) -> Result<Bytes, Refusal> {
    let limit = Limit::DESCRIPTOR.bytes();
    if body.size_hint().lower() > limit {
        return refuse_as_too_large();
    }
    let reading = Limited::new(body, limit as usize).collect();
    let Ok(read) = timeout(PATIENCE, reading).await else {
        let cause = format!("its body did not come within {PATIENCE:?}");
        return refuse(StatusCode::REQUEST_TIMEOUT, cause);
    };
    match read {
        Ok(collected) => Ok(collected.to_bytes()),
        Err(error) if error.is::<LengthLimitError>() => refuse_as_too_large(),
        Err(error) => refuse(StatusCode::BAD_REQUEST, error.to_string()),
    }
}

fn refuse_as_too_large() -> Result<Bytes, Refusal> {
    let cause = format!("it is {}", Limit::DESCRIPTOR.exceeded());
    refuse(StatusCode::PAYLOAD_TOO_LARGE, cause)
}

fn check_headers(request: &Request<Incoming>) -> Result<(), Refusal> {
    if let Err(cause) = check_sender(request.headers()) {
        return refuse(StatusCode::FORBIDDEN, cause);
    }
    if request.method() != Method::POST {
        return refuse(StatusCode::METHOD_NOT_ALLOWED, "it is not a POST");
    }
    let content_types = header_values(request.headers(), CONTENT_TYPE);
    if content_types.len() != 1 || !is_json(&content_types[0]) {
        let cause = "its Content-Type is not application/json";
        return refuse(StatusCode::UNSUPPORTED_MEDIA_TYPE, cause);
    }
    Ok(())
}

fn is_json(content_type: &str) -> bool {
    let media_type = content_type.split(';').next().unwrap_or_default();
    media_type.trim() == "application/json"
}
