//! Pictures and videos of the arena, with the run's settings written below it.

use gloo_events::EventListener;
use wasm_bindgen::prelude::*;
use web_sys::{BlobEvent, MediaRecorder, MediaRecorderOptions};

use crate::plot::{FONT, Ink, wrap_text};
use crate::web::browser::canvas::Canvas;
use crate::web::browser::{dom, notice, transfer};
use crate::web::widgets::export;
use crate::words::{say, word};

/// Both are even, as H.264 needs.
const SIDE: f64 = 900.0;
const LINE_HEIGHT: f64 = 24.0;
const TEXT_SIZE: f64 = 16.0;
/// Slide programs want MP4, and best with H.264. Without either, the browser chooses.
const PREFERRED_TYPES: [&str; 2] = ["video/mp4;codecs=avc1", "video/mp4"];

/// A copy of the arena with a caption.
pub struct Recorder {
    film: Canvas,
    /// The recorder, and when it is to stop.
    recording: Option<(MediaRecorder, f64)>,
}

fn lines(caption: &str) -> Vec<String> {
    wrap_text(caption, TEXT_SIZE, SIDE - 24.0)
}

impl Recorder {
    fn new(arena: &Canvas, caption: &str, spare_lines: usize) -> Self {
        let mut film = Canvas::sheet();
        let height = SIDE + LINE_HEIGHT * ((lines(caption).len() + spare_lines) as f64 + 0.5);
        film.theme = arena.theme;
        film.element.set_width(SIDE as u32);
        film.element.set_height(height as u32);
        let recorder = Self { film, recording: None };
        recorder.expose(arena, caption);
        recorder
    }

    fn expose(&self, arena: &Canvas, caption: &str) {
        let film = &self.film;
        film.set_fill(Ink::Paper, 1.0);
        film.context.fill_rect(0.0, 0.0, SIDE, film.element.height().into());
        film.set_fill(Ink::Muted, 1.0);
        film.context.set_font(&format!("{TEXT_SIZE}px {FONT}"));
        for (number, line) in (1..).zip(lines(caption)) {
            let _ = film.context.fill_text(&line, 12.0, SIDE + LINE_HEIGHT * f64::from(number));
        }
        let _ = film.context.draw_image_with_html_canvas_element_and_dw_and_dh(
            &arena.element,
            0.0,
            0.0,
            SIDE,
            SIDE,
        );
    }

    pub fn save_picture(arena: &Canvas, caption: &str) {
        export::picture("arena.png", &Self::new(arena, caption, 0).film.element);
    }

    pub fn start_video(arena: &Canvas, caption: &str, seconds: f64) -> Option<Self> {
        // The caption follows the run, and may grow.
        let mut video = Self::new(arena, caption, 1);
        let Ok(recorder) = video.start_recorder() else {
            notice::problem(word("problem.video"));
            return None;
        };
        EventListener::once(&recorder, "dataavailable", |event| {
            notice::remark("");
            if let Some(video) = event.unchecked_ref::<BlobEvent>().data() {
                transfer::download_blob(
                    if video.type_().contains("mp4") { "arena.mp4" } else { "arena.webm" },
                    &video,
                );
            }
        })
        .forget();
        notice::remark(&say!("arena.recording", seconds));
        video.recording = Some((recorder, dom::now() + 1000.0 * seconds));
        Some(video)
    }

    fn start_recorder(&self) -> Result<MediaRecorder, JsValue> {
        let stream = self.film.element.capture_stream()?;
        // This throws where there is no recorder at all, which the question for a type would not survive.
        let mut recorder = MediaRecorder::new_with_media_stream(&stream)?;
        if let Some(kind) =
            PREFERRED_TYPES.into_iter().find(|it| MediaRecorder::is_type_supported(it))
        {
            let options = MediaRecorderOptions::new();
            options.set_mime_type(kind);
            recorder =
                MediaRecorder::new_with_media_stream_and_media_recorder_options(&stream, &options)?;
        }
        recorder.start().map(|()| recorder)
    }

    /// Takes one frame of the video. Returns whether that was the last.
    pub fn film(&self, arena: &Canvas, caption: &str) -> bool {
        self.expose(arena, caption);
        self.recording.as_ref().is_none_or(|(_, end)| dom::now() >= *end)
    }
}

/// A video ends here, and is downloaded.
impl Drop for Recorder {
    fn drop(&mut self) {
        if let Some((recorder, _)) = &self.recording {
            let _ = recorder.stop();
        }
    }
}
