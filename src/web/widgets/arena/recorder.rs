//! Pictures and videos of the arena, with the run's settings written below it.

use gloo_events::EventListener;
use wasm_bindgen::prelude::*;
use web_sys::{BlobEvent, MediaRecorder};

use crate::plot::{FONT, Ink, wrap_text};
use crate::web::browser::canvas::Canvas;
use crate::web::browser::{dom, notice, transfer};
use crate::web::widgets::export;
use crate::words::{say, word};

const SIDE: f64 = 900.0;
const TEXT_SIZE: f64 = 16.0;
const VIDEO_SECONDS: f64 = 6.0;

/// A copy of the arena with a caption.
pub struct Recorder {
    film: Canvas,
    /// The recorder, and when it is to stop.
    recording: Option<(MediaRecorder, f64)>,
}

impl Recorder {
    pub fn new(arena: &Canvas, caption: &str) -> Self {
        let mut film = Canvas::sheet();
        let lines = wrap_text(caption, TEXT_SIZE, SIDE - 24.0);
        let height = SIDE + 24.0 * (lines.len() as f64 + 0.5);
        film.theme = arena.theme;
        film.element.set_width(SIDE as u32);
        film.element.set_height(height as u32);
        film.set_fill(Ink::Paper, 1.0);
        film.context.fill_rect(0.0, 0.0, SIDE, height);
        film.set_fill(Ink::Muted, 1.0);
        film.context.set_font(&format!("{TEXT_SIZE}px {FONT}"));
        for (number, line) in (1..).zip(lines) {
            let _ = film.context.fill_text(&line, 12.0, SIDE + 24.0 * f64::from(number));
        }
        let recorder = Self { film, recording: None };
        recorder.expose(arena);
        recorder
    }

    fn expose(&self, arena: &Canvas) {
        let _ = self.film.context.draw_image_with_html_canvas_element_and_dw_and_dh(
            &arena.element,
            0.0,
            0.0,
            SIDE,
            SIDE,
        );
    }

    pub fn save_picture(&self) {
        export::picture("arena.png", &self.film.element);
    }

    pub fn start_video(mut self) -> Option<Self> {
        let recorder = self
            .film
            .element
            .capture_stream()
            .and_then(|stream| MediaRecorder::new_with_media_stream(&stream));
        let Ok(recorder) = recorder.and_then(|recorder| recorder.start().map(|()| recorder)) else {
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
        notice::remark(&say!("arena.recording", seconds = VIDEO_SECONDS));
        self.recording = Some((recorder, dom::now() + 1000.0 * VIDEO_SECONDS));
        Some(self)
    }

    /// Takes one frame of the video. Returns whether that was the last.
    pub fn film(&mut self, arena: &Canvas) -> bool {
        self.expose(arena);
        self.recording
            .take_if(|(_, end)| dom::now() >= *end)
            .inspect(|(recorder, _)| _ = recorder.stop());
        self.recording.is_none()
    }
}
