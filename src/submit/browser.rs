//! Submits through the browser extension cph-submit, which fills in the site's own form.

use serde_json::json;
use url::Url;

use super::offer::offer;
use super::submission::Submission;
use crate::problem::Place;

/// Whether the extension can fill in this judge's form.
pub fn extension_knows(place: &Place) -> bool {
    matches!(
        place.judge.as_deref(),
        Some("codeforces" | "cses" | "maang")
    )
}

/// Ends once the extension has the text. `on_ready` is called when the wait for it starts.
pub fn by_browser(submission: &Submission, on_ready: impl FnOnce()) -> Result<(), String> {
    let Some(language_id) = submission.language.site_language_id else {
        return Err(format!(
            "set language.{}.siteLanguageId to the site's number for this language",
            submission.language.name
        ));
    };
    let place = submission.place();
    let contest = place.contest.as_deref().unwrap_or_default();
    let message = json!({
        "empty": false,
        "url": url_of_one_problem(submission.url()?, &place),
        "problemName": format!("{contest}{}", place.index),
        "sourceCode": submission.text,
        "languageId": language_id,
    });
    offer(message.to_string(), on_ready)
}

/// The extension takes the problem from the address, and Codeforces' page of a whole round has none.
fn url_of_one_problem(address: &str, place: &Place) -> String {
    if place.judge.as_deref() == Some("codeforces")
        && let Ok(mut url) = Url::parse(address)
        && let Some(round) = url.path().trim_end_matches('/').strip_suffix("/problems")
    {
        url.set_path(&format!("{round}/problem/{}", place.index));
        return url.into();
    }
    address.to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_whole_rounds_address_is_narrowed_to_the_problem() {
        let place = Place {
            judge: Some("codeforces".to_owned()),
            contest: Some("7".to_owned()),
            index: "B1".to_owned(),
        };
        assert_eq!(
            url_of_one_problem("https://codeforces.com/gym/7/problems?locale=en", &place),
            "https://codeforces.com/gym/7/problem/B1?locale=en"
        );
    }
}
