//! Why a request gets no result.

use lsp_server::ErrorCode;
use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::driver::Failure;

pub struct Refusal {
    pub code: ErrorCode,
    pub message: String,
}

impl Refusal {
    /// The request was well formed, and the message is for the user.
    pub fn failed(message: impl Into<String>) -> Refusal {
        Refusal { code: ErrorCode::RequestFailed, message: message.into() }
    }
}

pub fn parsed<T: DeserializeOwned>(params: &Value) -> Result<T, Refusal> {
    T::deserialize(params).map_err(|error| Refusal { code: ErrorCode::InvalidParams, message: error.to_string() })
}

pub fn explained(failure: &Failure) -> String {
    match failure {
        Failure::Internal(fault) => {
            format!("internal fault in {}: {}; this is a bug in pasq, not in your program", fault.phase, fault.message)
        }
        Failure::Error(diagnostic) => diagnostic.message.clone(),
        Failure::Usage(message) => message.clone(),
        Failure::Reported | Failure::ClosedPipe => "the program has errors".into(),
    }
}
