//! The HTML report, in headless Chromium. A script is added to the page, and its answers are read from the title.

use std::process::Command;

use crate::common::*;

fn answers(page: &str, width: u32, probe: &str) -> String {
    let script = format!(
        "<script>const $ = (s) => document.querySelector(s), all = (s) => [...document.querySelectorAll(s)], shown = (e) => e.offsetHeight > 0;\n\
         (async () => {{ {probe} }})().then((a) => document.title = a.join(' '), (e) => document.title = e);</script></body>"
    );
    let folder = folder_with(&[("page.html", page.replace("</body>", &script).as_bytes())]);
    let mut chromium = Command::new("chromium");
    chromium.args([
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
    ]);
    // Chromium's sandbox does not start for root.
    chromium.args((Command::new("id").arg("-u").output().unwrap().stdout == b"0\n").then_some("--no-sandbox"));
    chromium
        .arg(format!("--user-data-dir={}", folder.path().join("profile").display()))
        .arg(format!("--window-size={width},900"));
    let dumped = chromium
        .args(["--virtual-time-budget=5000", "--dump-dom"])
        .arg(folder.path().join("page.html"))
        .output()
        .unwrap();
    let dom = String::from_utf8_lossy(&dumped.stdout);
    dom.split("<title>")
        .nth(1)
        .unwrap_or_else(|| panic!("{}", String::from_utf8_lossy(&dumped.stderr)))
        .split("</title>")
        .next()
        .unwrap()
        .into()
}

#[test]
fn the_page_refers_to_nothing_outside_itself() {
    let page = command(&["run", "plimpton322", "--format", "html"]).ok();
    assert!(page.split("href=\"").skip(1).all(|rest| rest.starts_with('#')));
    assert!(["src=", "url(", "@import", "𒁹"].iter().all(|outside| !page.contains(outside)));
}

#[test]
#[ignore = "needs Chromium"]
fn a_cell_opens_its_working_and_its_explanations_by_keyboard_on_a_phone() {
    let page = command(&["explain", "plimpton322", "--slips", "1", "--format", "html"]).ok();
    let probe = "const cell = all('.wrong a')[3], before = all('.panel').filter(shown).length;
        cell.focus();
        document.activeElement.click();
        const panel = all('.panel').find(shown), focused = document.activeElement === panel;
        const has = ['wedge-miscount', '0;48 06'].every((words) => panel.textContent.includes(words));
        document.dispatchEvent(new KeyboardEvent('keydown', { key: 'Escape' }));
        return [all('.wrong').length, before, focused, has, shown(panel), document.activeElement === cell,
            cell.querySelector('use').getBoundingClientRect().height > 10, document.documentElement.scrollWidth <= innerWidth];";
    assert_eq!(answers(&page, 390, probe), "7 0 true true false true true true");
}

#[test]
#[ignore = "needs Chromium"]
fn a_thousand_tablets_are_drawn_only_as_they_are_opened() {
    let tablet = |n: usize| {
        format!("&X{n} = t\n")
            + &(1..=25)
                .map(|line| format!("{line}. 2 a-ra2 {line} {}\n", 2 * line + usize::from(line == 9)))
                .collect::<String>()
    };
    let page = piped(&(0..1000).map(tablet).collect::<String>(), &["check", "-", "--format", "html"]).ok();
    let probe = "const before = all('.clay').length, few = all('*').length < 20000;
        all('details.text')[500].open = true;
        await new Promise((go) => setTimeout(go, 200));
        return [all('details.text').length, before, few, all('.clay').length, all('.wrong').length];";
    assert_eq!(answers(&page, 1200, probe), "1000 0 true 1 1");
}

#[test]
#[ignore = "needs Chromium"]
fn users_text_makes_no_element() {
    let page = piped(&crate::exports::hostile_script(), &["--format", "html"]).ok();
    assert_eq!(
        answers(&page, 1200, "return [all('main script, main b').length, $('h2').textContent.includes('alert(1)')];"),
        "0 true"
    );
}
