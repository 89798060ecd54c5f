import { compact, normalised, spellingsOf } from "../names.ts";

/** What a distribution offers under names that its own does not suggest, counting those that its manual has you import. */
const MODULES: Record<string, string> = {
  "apache-airflow": "airflow",
  attrs: "attr",
  awscli: "botocore",
  beautifulsoup4: "bs4",
  biopython: "bio",
  boto3: "botocore",
  celery: "kombu billiard",
  dash: "flask plotly",
  django: "asgiref",
  "django-cors-headers": "corsheaders",
  "django-filter": "django_filters",
  djangorestframework: "rest_framework",
  "djangorestframework-simplejwt": "rest_framework_simplejwt",
  dnspython: "dns",
  fastapi: "starlette pydantic pydantic_core uvicorn",
  flask: "werkzeug jinja2 click itsdangerous markupsafe",
  "flask-migrate": "alembic",
  "flask-sqlalchemy": "sqlalchemy",
  "flask-wtf": "wtforms",
  gitpython: "git",
  "google-api-python-client": "googleapiclient apiclient",
  grpcio: "grpc",
  jinja2: "markupsafe",
  levenshtein: "rapidfuzz",
  matplotlib: "mpl_toolkits pylab",
  mysqlclient: "mysqldb",
  "opencv-contrib-python": "cv2",
  "opencv-contrib-python-headless": "cv2",
  "opencv-python": "cv2",
  "opencv-python-headless": "cv2",
  pillow: "pil",
  protobuf: "google",
  pycryptodome: "crypto",
  pycryptodomex: "cryptodome",
  pydantic: "pydantic_core",
  pygobject: "gi",
  pymongo: "bson gridfs",
  pymupdf: "fitz",
  "python-telegram-bot": "telegram",
  pywin32: "win32api win32com win32con win32gui win32file win32event win32process pythoncom pywintypes",
  requests: "urllib3",
  "scikit-image": "skimage",
  "scikit-learn": "sklearn",
  "scikit-optimize": "skopt",
  sqlmodel: "sqlalchemy pydantic",
  tensorflow: "keras",
  wxpython: "wx",
};

/** In nearly every environment. */
const EVER_PRESENT = ["setuptools", "pkgresources", "pip", "wheel"];

/** A test of whether one of `distributions` may supply a top-level module. */
export function suppliedBy(distributions: string[]): (module: string) => boolean {
  const modules = new Set(EVER_PRESENT);
  for (const name of distributions.map(normalised)) {
    const others = Object.hasOwn(MODULES, name) ? (MODULES[name]?.split(" ") ?? []) : [];
    // `google-cloud-storage` is a part of `google`, and a plugin brings its host.
    const [family = ""] = name.split("-");
    for (const module of [...spellingsOf(name), ...spellingsOf(family), ...others]) modules.add(compact(module));
  }
  return (module) => modules.has(compact(module));
}
