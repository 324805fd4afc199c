//! The page's end of a worker: it matches replies to requests, and deals with failure.
//!
//! Nothing here calls an owner back. Replies and news wait until their owner takes them.

use std::cell::RefCell;
use std::mem::{Discriminant, discriminant};
use std::rc::{Rc, Weak};

use serde::de::DeserializeOwned;

use super::messages::{
    Autosave, Command, FromWorker, Program, Progress, RequestId, Unreadable, decode, encode,
};
use super::report::Report;
use super::requests::{Request, ToWorker};
use crate::words::word;

/// How often [`Connection::check_on_worker`] is to be called.
pub const SECONDS_BETWEEN_CHECKS: f64 = 5.0;
const PATIENCE_SECONDS: f64 = 30.0;
/// A download on a school's network takes its time.
const PATIENCE_TO_LOAD_SECONDS: f64 = 90.0;
/// A worker's estimate of a long stretch of work may be short by this factor.
const MARGIN_ON_ESTIMATES: f64 = 10.0;

pub trait Launcher {
    /// In milliseconds.
    fn now(&self) -> f64;
    /// Starts a worker whose messages go to `connection`, unless the browser refuses.
    fn launch(&self, program: Program, connection: WeakConnection) -> Option<Box<dyn Port>>;
    /// Tells the user of a worker that has failed.
    fn report_failure(&self, connection: WeakConnection, cause: &str);
    /// Workers rest while an embedded page is.
    fn is_off_screen(&self) -> bool;
}

/// The way to a running worker. Dropping it ends the worker.
pub trait Port {
    fn post(&self, message: &[u8]);
}

/// The worker ends when the last clone of its handle is dropped.
#[derive(Clone)]
pub struct WorkerHandle(Rc<RefCell<Connection>>);

/// A reply that is on its way, or nothing. Dropping it cancels the request.
pub struct Pending<T>(Option<Rc<RefCell<Option<T>>>>);

/// The latest of what a worker has said of its training, unasked.
#[derive(Default)]
pub struct News {
    pub report: Option<Box<Report>>,
    pub progress: Option<Progress>,
    pub autosave: Option<Autosave>,
}

impl WorkerHandle {
    /// If it fails and the user retries, a new worker is sent the latest command of each kind, and
    /// the requests that are still unanswered.
    pub fn start(launcher: &'static dyn Launcher, program: Program) -> Self {
        Self::start_after(launcher, program, 0.0)
    }

    /// For a worker whose state that would not bring back. See [`Self::is_to_be_replaced`].
    pub fn start_without_replay(launcher: &'static dyn Launcher, program: Program) -> Self {
        let handle = Self::start(launcher, program);
        handle.0.borrow_mut().replays = false;
        handle
    }

    /// Starts only when [`Self::take_news`] finds that so many milliseconds have passed. So a handle
    /// that is replaced at each move of a slider costs nothing until the slider is still.
    pub fn start_after(launcher: &'static dyn Launcher, program: Program, delay: f64) -> Self {
        let connection = Rc::new_cyclic(|me| {
            RefCell::new(Connection {
                me: Weak::clone(me),
                launcher,
                program,
                state: State::Due(launcher.now() + delay),
                replays: true,
                log: Vec::new(),
                last_id: RequestId(0),
                news: News::default(),
                instructions: None,
                patience_left: 0.0,
            })
        });
        connection.borrow_mut().launch_if_due();
        Self(connection)
    }

    pub fn send(&self, command: Command) {
        let kind = Kind::Command(discriminant(&command));
        self.0.borrow_mut().send(kind, &ToWorker::Command(command));
    }

    #[must_use = "dropping it cancels the request"]
    pub fn ask<R: Request>(&self, request: R) -> Pending<R::Reply> {
        let slot = Rc::new(RefCell::new(None::<R::Reply>));
        let mut connection = self.0.borrow_mut();
        connection.last_id.0 += 1;
        let id = connection.last_id;
        connection.send(Kind::Request(id, Rc::downgrade(&slot) as _), &request.into_message(id));
        Pending(Some(slot))
    }

    pub fn take_news(&self) -> News {
        let mut connection = self.0.borrow_mut();
        connection.launch_if_due();
        std::mem::take(&mut connection.news)
    }

    pub fn has_failed(&self) -> bool {
        matches!(self.0.borrow().state, State::Failed(_) | State::ToBeReplaced)
    }

    /// Why it has failed, until the user asks to try again.
    pub fn failure(&self) -> Option<String> {
        match &self.0.borrow().state {
            State::Failed(cause) => Some(cause.clone()),
            _ => None,
        }
    }

    /// Whether the user has asked to try again, which is then up to the owner.
    pub fn is_to_be_replaced(&self) -> bool {
        matches!(self.0.borrow().state, State::ToBeReplaced)
    }

    /// The vector instructions that the worker uses, once it has said so.
    pub fn instructions(&self) -> Option<String> {
        self.0.borrow().instructions.clone()
    }
}

impl<T> Default for Pending<T> {
    fn default() -> Self {
        Self(None)
    }
}

impl<T> Pending<T> {
    /// The reply, once.
    pub fn take(&mut self) -> Option<T> {
        let reply = self.0.as_ref()?.take()?;
        self.0 = None;
        Some(reply)
    }

    pub fn is_waiting(&self) -> bool {
        self.0.is_some()
    }
}

/// The place for a reply of some type.
trait Slot {
    fn fill(&self, reply: &[u8]) -> Result<(), Unreadable>;
}

impl<T: DeserializeOwned> Slot for RefCell<Option<T>> {
    fn fill(&self, reply: &[u8]) -> Result<(), Unreadable> {
        self.replace(Some(decode(reply)?));
        Ok(())
    }
}

enum Kind {
    Command(Discriminant<Command>),
    Request(RequestId, Weak<dyn Slot>),
}

enum State {
    /// To be launched at this time.
    Due(f64),
    Loading(Box<dyn Port>),
    Ready(Box<dyn Port>),
    Failed(String),
    ToBeReplaced,
}

pub type WeakConnection = Weak<RefCell<Connection>>;

/// The side of a handle that a [`Launcher`] sees.
pub struct Connection {
    me: WeakConnection,
    launcher: &'static dyn Launcher,
    program: Program,
    state: State,
    replays: bool,
    /// What a new worker must be told, in order.
    log: Vec<(Kind, Vec<u8>)>,
    last_id: RequestId,
    news: News,
    instructions: Option<String>,
    /// In seconds.
    patience_left: f64,
}

impl Connection {
    /// Takes a worker's message, and returns whether it was more than a sign of life.
    pub fn receive(&mut self, message: &[u8]) -> bool {
        self.patience_left = PATIENCE_SECONDS;
        self.read(message).unwrap_or_else(|_| {
            self.fail(word("problem.lost-message"));
            true
        })
    }

    /// Ends the worker. What it might say after a panic would only hide the cause.
    pub fn fail(&mut self, cause: &str) {
        self.state = State::Failed(cause.into());
        self.launcher.report_failure(Weak::clone(&self.me), cause);
    }

    pub fn retry(&mut self) {
        if matches!(self.state, State::Failed(_)) {
            self.state = if self.replays { State::Due(0.0) } else { State::ToBeReplaced };
            self.launch_if_due();
        }
    }

    /// Notices silence. It counts calls and not time, since a sleeping device or a busy page hears
    /// nothing either. In a hidden tab the browser may stop the worker, so that does not count.
    pub fn check_on_worker(&mut self, is_tab_hidden: bool) {
        if is_tab_hidden {
            return;
        }
        self.patience_left -= SECONDS_BETWEEN_CHECKS;
        if self.patience_left < 0.0 {
            self.fail(word("problem.silent"));
        } else {
            self.post(&encode::<ToWorker>(&ToWorker::Ping));
        }
    }

    /// Tells the worker whether to rest.
    pub fn follow_screen(&self) {
        let sleep = Command::Sleep(self.launcher.is_off_screen());
        self.post(&encode::<ToWorker>(&ToWorker::Command(sleep)));
    }

    fn launch_if_due(&mut self) {
        if matches!(self.state, State::Due(time) if self.launcher.now() >= time) {
            self.patience_left = PATIENCE_TO_LOAD_SECONDS;
            match self.launcher.launch(self.program, Weak::clone(&self.me)) {
                Some(port) => self.state = State::Loading(port),
                None => self.fail(word("problem.not-started")),
            }
        }
    }

    fn post(&self, message: &[u8]) {
        if let State::Ready(port) = &self.state {
            port.post(message);
        }
    }

    fn send(&mut self, kind: Kind, message: &ToWorker) {
        let message = encode(message);
        self.post(&message);
        if let Kind::Command(new) = kind {
            self.log.retain(|(old, _)| !matches!(old, Kind::Command(old) if *old == new));
        }
        self.log.push((kind, message));
    }

    fn read(&mut self, message: &[u8]) -> Result<bool, Unreadable> {
        match decode(message)? {
            FromWorker::Ready(instructions) => {
                self.instructions = Some(instructions);
                self.catch_up();
            }
            FromWorker::Alive { busy_seconds } => {
                self.patience_left += MARGIN_ON_ESTIMATES * busy_seconds;
                return Ok(false);
            }
            FromWorker::Report(report) => self.news.report = Some(report),
            FromWorker::Progress(progress) => self.news.progress = Some(progress),
            FromWorker::Autosave(autosave) => self.news.autosave = Some(autosave),
            FromWorker::Reply(id, reply) => self.deliver(id, &reply)?,
        }
        Ok(true)
    }

    /// Tells a worker that has become ready all that it has missed.
    fn catch_up(&mut self) {
        self.state = match std::mem::replace(&mut self.state, State::ToBeReplaced) {
            State::Loading(port) => State::Ready(port),
            other => other,
        };
        self.follow_screen();
        self.log.retain(|(kind, _)| match kind {
            Kind::Command(_) => true,
            Kind::Request(_, slot) => slot.strong_count() > 0,
        });
        for (_, message) in &self.log {
            self.post(message);
        }
    }

    fn deliver(&mut self, id: RequestId, reply: &[u8]) -> Result<(), Unreadable> {
        let asked = self.log.iter().enumerate().find_map(|(index, (kind, _))| match kind {
            Kind::Request(asked, slot) if *asked == id => Some((index, slot.upgrade())),
            _ => None,
        });
        if let Some((index, slot)) = asked {
            slot.map_or(Ok(()), |slot| slot.fill(reply))?;
            self.log.remove(index);
        }
        Ok(())
    }
}
